package bench

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strconv"

	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/cpu"
)

// A report is the output of --json.
type report struct {
	Version    int      `json:"version"`
	OS         string   `json:"os"`
	Arch       string   `json:"arch"`
	Engine     string   `json:"engine"`
	Translates bool     `json:"translates"` // false if all was interpreted
	Scale      float64  `json:"scale"`
	Runs       int      `json:"runs"`
	Results    []result `json:"results"`
}

func newReport(engine cpu.Engine, scale float64, runs int) *report {
	translates := cpu.New(new(core.Memory), engine).Translates()
	return &report{1, runtime.GOOS, runtime.GOARCH, engine.String(), translates, scale, runs, nil}
}

type result struct {
	Name             string  `json:"name"`
	HostSeconds      float64 `json:"host_seconds"`
	Instructions     int64   `json:"instructions"`
	MIPS             float64 `json:"mips"`
	Records          int     `json:"records"`
	RecordsPerSecond float64 `json:"records_per_second"`
	PeakBytes        uint64  `json:"peak_memory_bytes"`
	SimulatedSeconds float64 `json:"simulated_seconds"`
	SpeedUp          float64 `json:"speed_up"`
}

// summarize gives the run of median time, with the highest memory of any.
func summarize(name string, samples []sample) result {
	sorted := slices.SortedFunc(slices.Values(samples), func(a, b sample) int { return cmp.Compare(a.elapsed, b.elapsed) })
	s := sorted[len(sorted)/2]
	for _, other := range samples {
		s.peak = max(s.peak, other.peak)
	}
	t := s.elapsed.Seconds()
	return result{name, t, s.instructions, float64(s.instructions) / 1e6 / t, s.records, float64(s.records) / t, s.peak, s.simulated, s.simulated / t}
}

const (
	megabyte  = 1e6
	rowFormat = "%-8s %9s %9s %11s %8s %12s %9s\n"
)

func (r *report) heading(w io.Writer) {
	engine := "interpreter"
	if r.Translates {
		engine = "translator"
	}
	fmt.Fprintf(w, "%s/%s, %s, scale %g, median of %d\n\n", r.OS, r.Arch, engine, r.Scale, r.Runs)
	fmt.Fprintf(w, rowFormat, "workload", "host s", "MIPS", "records/s", "peak MB", "simulated s", "speed-up")
}

func fixed(x float64, decimals int) string { return strconv.FormatFloat(x, 'f', decimals, 64) }

func (r result) row(w io.Writer) {
	records := "-"
	if r.Records > 0 {
		records = fixed(r.RecordsPerSecond, 0)
	}
	fmt.Fprintf(w, rowFormat, r.Name, fixed(r.HostSeconds, 3), fixed(r.MIPS, 0), records,
		fixed(float64(r.PeakBytes)/megabyte, 0), fixed(r.SimulatedSeconds, 1), fixed(r.SpeedUp, 0)+"x")
}

// benchmarkHeading and benchmarkLine write Go's benchmark format.
func (r *report) benchmarkHeading(w io.Writer) {
	fmt.Fprintf(w, "goos: %s\ngoarch: %s\npkg: greenbar\n", r.OS, r.Arch)
}

func (r result) benchmarkLine(w io.Writer, scale float64) {
	fmt.Fprintf(w, "BenchmarkCore/%s/scale=%g\t1\t%.0f ns/op\t%.1f MIPS", r.Name, scale, r.HostSeconds*1e9, r.MIPS)
	if r.Records > 0 {
		fmt.Fprintf(w, "\t%.0f records/s", r.RecordsPerSecond)
	}
	fmt.Fprintf(w, "\t%d peak-B\t%.3f simulated-sec\t%.1f speed-up\n", r.PeakBytes, r.SimulatedSeconds, r.SpeedUp)
}
