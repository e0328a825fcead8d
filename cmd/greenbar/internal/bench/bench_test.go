package bench

import (
	"bytes"
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/cpu"
)

func bench(args string) (string, error) {
	var out bytes.Buffer
	cmd := Command()
	cmd.SilenceUsage, cmd.SilenceErrors = true, true
	cmd.SetArgs(strings.Fields(args))
	cmd.SetOut(&out)
	err := cmd.Execute()
	return out.String(), err
}

func TestEnginesDoTheSameWork(t *testing.T) {
	var first report
	for _, engine := range []string{"interpreter", "auto", "translator"} {
		out, err := bench("--json --scale 0.05 --count 1 --engine " + engine)
		var r report
		if err != nil || json.Unmarshal([]byte(out), &r) != nil || len(r.Results) != len(workloads()) {
			t.Fatalf("%s: %v\n%s", engine, err, out)
		}
		if first.Results == nil {
			first = r
		}
		for i, got := range r.Results {
			want := first.Results[i]
			if got.Instructions != want.Instructions || got.SimulatedSeconds != want.SimulatedSeconds || got.Instructions == 0 || got.PeakBytes == 0 {
				t.Errorf("%s: got %+v, and interpreted %+v", engine, got, want)
			}
		}
	}
}

func TestForms(t *testing.T) {
	for args, want := range map[string]string{
		"crc sort --scale 0.001":             `(?m)^crc +[0-9.]+ +\d+ +- +\d+ +0\.1 +\d+x\nsort +[0-9.]+ +\d+ +\d+ `,
		"crc --scale 0.001 --benchstat":      `(BenchmarkCore/crc/scale=0.001\t1\t\d+ ns/op\t[0-9.]+ MIPS\t.*\n){3}$`,
		"update day --scale 1e-9 --count 1 ": `(?m)^update .*\nday `,
	} {
		if out, err := bench(args); err != nil || !regexp.MustCompile(want).MatchString(out) {
			t.Errorf("%s: %v\n%s", args, err, out)
		}
	}
}

func TestBadUsage(t *testing.T) {
	for args, want := range map[string]string{
		"sieve": "unknown workload", "--scale 0": "above 0", "--scale NaN": "above 0", "--count 0": "at least 1", "--engine x": "unknown engine",
	} {
		if _, err := bench(args); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", args, err, want)
		}
	}
}

func TestWrongResultIsAnError(t *testing.T) {
	w := workload{size: 10, prepare: kernel("CRC", searchModel)}
	if _, err := w.measure(t.Context(), 1, cpu.Auto); err == nil || !strings.Contains(err.Error(), "should be") {
		t.Errorf("got %v", err)
	}
}
