//go:build unix

package home

import (
	"bufio"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/greenbar-sim/greenbar/machine/store"
)

// generation returns a batch that replaces all that the one before it kept.
func generation(n int) *store.Batch {
	r := rand.New(rand.NewPCG(uint64(n), 0))
	var b store.Batch
	b.Put("number", []byte(strconv.Itoa(n)))
	for i := range 12 {
		b.Put(fmt.Sprint("block/", n, "/", i), noise(r, 4096))
		b.Delete(fmt.Sprint("block/", n-1, "/", i))
	}
	b.PutReel("MASTER", image(noise(r, 20_000+n%7*15_000)))
	b.PutReel(fmt.Sprint("T", n), image(noise(r, 100)))
	b.DeleteReel(fmt.Sprint("T", n-1))
	return &b
}

// TestMain is also the process that the tests kill or starve. It commits
// generations, and prints the number of each, until one fails.
func TestMain(m *testing.M) {
	dir := os.Getenv("HOME_TEST_DIR")
	if dir == "" {
		os.Exit(m.Run())
	}
	h, err := Open(dir)
	n := 0
	if err == nil {
		value, _ := h.Site("s").Get("number")
		n, _ = strconv.Atoi(string(value))
		var limit syscall.Rlimit
		if _, bad := fmt.Sscan(os.Getenv("HOME_TEST_LIMIT"), &limit.Cur); bad == nil {
			limit.Max = limit.Cur
			err = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit)
		}
	}
	for last := n + 1000; err == nil && n < last; n++ {
		fmt.Println(n)
		err = generation(n + 1).Commit(h.Site("s"))
	}
	fmt.Println(err)
	os.Exit(0)
}

func writer(dir string, env ...string) *exec.Cmd {
	cmd := exec.Command(os.Args[0])
	cmd.Env = append(append(os.Environ(), "HOME_TEST_DIR="+dir), env...)
	return cmd
}

// wholeGeneration returns the number of the generation that the home holds.
func wholeGeneration(t *testing.T, dir string) int {
	t.Helper()
	got, err := readHome(dir)
	must(t, err)
	n, _ := strconv.Atoi(got["number"])
	model := store.Scratch()
	if n > 0 {
		must(t, generation(n).Commit(model))
	}
	if want, _ := contents(model); !maps.Equal(got, want) {
		t.Fatalf("generation %d is not whole: it has %d things, want %d", n, len(got), len(want))
	}
	return n
}

func TestKillLeavesLastCommitWhole(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	var dir string
	for round := range 40 {
		if round%4 == 0 {
			dir = t.TempDir()
		}
		cmd := writer(dir)
		out, err := cmd.StdoutPipe()
		must(t, err)
		must(t, cmd.Start())
		lines := bufio.NewScanner(out)
		for range 1 + round%3 {
			lines.Scan()
		}
		time.Sleep(time.Duration(r.IntN(8000)) * time.Microsecond)
		must(t, cmd.Process.Kill())
		last := lines.Text()
		for lines.Scan() {
			last = lines.Text()
		}
		_ = cmd.Wait()
		reported, err := strconv.Atoi(last)
		if n := wholeGeneration(t, dir); err != nil || n != reported && n != reported+1 {
			t.Fatalf("the home has generation %d, and the writer last said %q", n, last)
		}
	}
}

func TestFullHostDiskLeavesLastCommitWhole(t *testing.T) {
	for _, limit := range []int{0, 10, 9000, 17_000, 33_000, 40_000, 66_000, 70_000, 100_000} {
		for _, fresh := range []bool{true, false} {
			dir := t.TempDir()
			if !fresh {
				h := open(t, dir)
				must(t, generation(7).Commit(h.Site("s")))
				must(t, h.Close())
			}
			out, err := writer(dir, fmt.Sprint("HOME_TEST_LIMIT=", limit)).Output()
			must(t, err)
			said, complaint, _ := strings.Cut(string(out), "\nhome "+dir)
			n := wholeGeneration(t, dir)
			if !strings.HasSuffix("\n"+said, fmt.Sprint("\n", n)) || !strings.Contains(complaint, "file too large") {
				t.Fatalf("limit %d: the home has generation %d, and the writer said %q", limit, n, out)
			}
			h := open(t, dir)
			must(t, generation(n+1).Commit(h.Site("s")))
		}
	}
}

func TestSecondProcessIsRefused(t *testing.T) {
	dir := t.TempDir()
	must(t, generation(1).Commit(open(t, dir).Site("s")))
	if out, err := writer(dir).Output(); err != nil || !strings.Contains(string(out), "in use by another greenbar") {
		t.Errorf("the second process said %q (%v)", out, err)
	}
}
