//go:build linux && amd64

package cpu

import (
	"io"
	"os"
	"os/exec"
	"runtime"
	"runtime/pprof"
	"strings"
	"sync"
	"testing"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// spin runs a loop that counts in X1 and calls the translator's routines. It
// returns the processor, having checked the count.
func spin(t *testing.T, engine Engine, turns int) *CPU {
	const moved = 20
	c := New(new(core.Memory), engine)
	c.mem.Write(0, []word.Word{
		isa.Inst{Op: isa.Add, I: 1, J: 1, K: 2}.Bits()<<45 | isa.Inst{Op: isa.RMul, I: 3, J: 4, K: 4}.Bits()<<30 | 0o46000_46000,
		isa.Inst{Op: isa.IM, Const: 3}.Bits() << 30,
		isa.Inst{Op: isa.EQ}.Bits() << 30,
		isa.Descriptor{Length: moved * charsPerWord, K1: 10, K2: 50}.Word(),
	})
	c.Registers = Registers{FL: 100, X: [8]word.Word{2: 1, 4: 0o1720_4000_0000_0000_0000}}
	stop, _ := c.Run(Ticks(turns) * (6*InstructionTicks + moved))
	if stop.Reason != Budget || c.X[1] != word.Word(turns) || c.X[3] != c.X[4] {
		t.Errorf("%v with X = %o, after %d turns", stop, c.X, turns)
	}
	return c
}

// TestSignalsAndNeighbours runs processors side by side in one long call each,
// while the profiler's and the collector's signals arrive.
func TestSignalsAndNeighbours(t *testing.T) {
	if pprof.StartCPUProfile(io.Discard) == nil {
		defer pprof.StopCPUProfile()
	}
	var running sync.WaitGroup
	for range 4 {
		running.Go(func() { spin(t, Auto, 2_000_000) })
	}
	for range 20 {
		runtime.GC()
		runtime.Stack(make([]byte, 1<<12), true)
	}
	running.Wait()
}

func codeMappings(t *testing.T) int {
	maps, err := os.ReadFile("/proc/self/maps")
	if err != nil {
		t.Skip(err)
	}
	return strings.Count(string(maps), "greenbar-code")
}

func TestMappingsGoWithTheirProcessor(t *testing.T) {
	for i := range *seeds / 5 {
		if c := spin(t, Translator, 1); i == 0 && (!c.Translates() || codeMappings(t) == 0 || !c.Translates()) {
			t.Skip("the host gives no twin mappings")
		}
	}
	for tries := 0; codeMappings(t) > 0; tries++ {
		if tries == 500 {
			t.Fatalf("%d mappings are left", codeMappings(t))
		}
		runtime.GC()
		time.Sleep(10 * time.Millisecond)
	}
}

// TestInterpreterTakesOver runs itself again on a host that lacks an instruction,
// and on one that refuses executable memory.
func TestInterpreterTakesOver(t *testing.T) {
	const variable = "GREENBAR_TEST_HOST"
	if host := os.Getenv(variable); host != "" {
		if host == "refusing" {
			refuseExecutableMemory(t)
		}
		if spin(t, Auto, 1000).Translates() || spin(t, Translator, 1000).Translates() {
			t.Error("it claims to translate")
		}
		return
	}
	for host, debug := range map[string]string{"old": "cpu.bmi2=off", "refusing": ""} {
		cmd := exec.Command(os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
		cmd.Env = append(os.Environ(), variable+"="+host, "GODEBUG="+debug)
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Errorf("%s host: %v\n%s", host, err, out)
		} else {
			t.Logf("%s host:\n%s", host, out)
		}
	}
}

// refuseExecutableMemory has the kernel deny PROT_EXEC to this thread, as a
// hardened host does.
func refuseExecutableMemory(t *testing.T) {
	const (
		load, equals, hasBits = unix.BPF_LD | unix.BPF_W | unix.BPF_ABS, unix.BPF_JMP | unix.BPF_JEQ, unix.BPF_JMP | unix.BPF_JSET
		number, protection    = 0, 32 // offsets in the kernel's record of a call
	)
	filter := []unix.SockFilter{
		{Code: load, K: number},
		{Code: equals, K: unix.SYS_MMAP, Jt: 1},
		{Code: equals, K: unix.SYS_MPROTECT, Jf: 3},
		{Code: load, K: protection},
		{Code: hasBits, K: unix.PROT_EXEC, Jf: 1},
		{Code: unix.BPF_RET, K: unix.SECCOMP_RET_ERRNO | uint32(unix.EACCES)},
		{Code: unix.BPF_RET, K: unix.SECCOMP_RET_ALLOW},
	}
	program := unix.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}
	runtime.LockOSThread()
	if err := unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0); err != nil {
		t.Skip(err)
	}
	if _, _, errno := unix.Syscall(unix.SYS_PRCTL, unix.PR_SET_SECCOMP, unix.SECCOMP_MODE_FILTER, uintptr(unsafe.Pointer(&program))); errno != 0 {
		t.Skip(errno)
	}
}
