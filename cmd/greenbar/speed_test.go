package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/testdata/need"
)

// BenchmarkPrograms runs each program of testdata/speed as GnuCOBOL compiles it
// and as a whole job in two codes, by turns. It reports the medians of GnuCOBOL's
// CPU time and of ours over that, and checks that the outputs agree.
func BenchmarkPrograms(b *testing.B) {
	cobc := need.Tool(b, "cobc")
	sources, _ := filepath.Glob(filepath.Join(need.Root(b), "testdata", "speed", "*.cob"))
	for _, source := range sources {
		b.Run(strings.TrimSuffix(filepath.Base(source), ".cob"), func(b *testing.B) {
			native := filepath.Join(b.TempDir(), "native")
			timed(b, cobc, "-x", "-O2", "-std=cobol85", "-free", "-o", native, source)
			figures := map[string][]float64{}
			for b.Loop() {
				want, theirs := timed(b, native)
				figures["gnucobol-s"] = append(figures["gnucobol-s"], theirs)
				for _, code := range []string{"display", "ascii"} {
					got, ours := timed(b, "greenbar", "cobol", "-q", "--free", "--code", code, source)
					if !slices.Equal(got, want) {
						b.Fatalf("in %s the output is %.20q, not %.20q", code, got[:min(len(got), 20)], want[:min(len(want), 20)])
					}
					figures[code+"-ratio"] = append(figures[code+"-ratio"], ours/theirs)
				}
			}
			b.ReportMetric(0, "ns/op")
			for unit, all := range figures {
				slices.Sort(all)
				b.ReportMetric(all[len(all)/2], unit)
			}
		})
	}
}

// timed runs a command in an empty folder, and returns the words of its output
// and its CPU seconds.
func timed(b *testing.B, name string, args ...string) (words []string, seconds float64) {
	cmd, complaint := exec.Command(name, args...), new(strings.Builder)
	cmd.Dir, cmd.Stderr = b.TempDir(), complaint
	defer os.RemoveAll(cmd.Dir)
	out, err := cmd.Output()
	if err != nil {
		b.Fatalf("%s: %v\n%s", name, err, complaint)
	}
	return strings.Fields(string(out)), (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
}
