package bench

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/greenbar-sim/greenbar/machine/cpu"
)

// A workload is one benchmark.
type workload struct {
	name, summary string
	size          int // rounds or records, at scale 1
	prepare       preparation
}

// A preparation does all that is not to be timed, and returns the rest.
type preparation func(ctx context.Context, size int, engine cpu.Engine) (run, error)

type run func(context.Context) (work, error)

// work is what the emulated machine did, which is the same on every host.
type work struct {
	instructions int64
	records      int
	simulated    float64 // seconds
}

func workloads() []workload {
	return []workload{
		{"search", "kernel: binary search of a table", 500_000, kernel("SEARCH", searchModel)},
		{"euclid", "kernel: subroutine calls and integer division", 200_000, kernel("EUCLID", euclidModel)},
		{"crc", "kernel: shifts and Boolean operations", 400_000, kernel("CRC", crcModel)},
		{"strings", "kernel: the compare/move unit", 1_500_000, kernel("STRINGS", stringsModel)},
		{"horner", "kernel: floating-point polynomials", 300_000, kernel("HORNER", hornerModel)},
		{"sort", "write, sort and read back 20,000 records on disk", 20_000, library(sortPlan)},
		{"update", "AIMS amends a quarter of 5,000 serials, tape to tape", 5_000, library(updatePlan)},
		{"index", "build and search a word index of 10,000 titles", 10_000, library(indexPlan)},
		{"day", "five AIMS jobs on 2,000 serials, among 40 short jobs", 2_000, library(dayPlan)},
	}
}

// A sample is one timed run.
type sample struct {
	work
	elapsed time.Duration
	peak    uint64 // bytes
}

func (w workload) measure(ctx context.Context, scale float64, engine cpu.Engine) (sample, error) {
	do, err := w.prepare(ctx, max(int(float64(w.size)*scale), 1), engine)
	if err != nil {
		return sample{}, err
	}
	debug.FreeOSMemory()
	peak := watchMemory()
	start := time.Now()
	done, err := do(ctx)
	return sample{done, max(time.Since(start), 1), peak()}, err
}

// watchMemory samples the process's memory until the function that it returns is called.
func watchMemory() (peak func() uint64) {
	const interval = 5 * time.Millisecond
	stop, result := make(chan struct{}), make(chan uint64)
	go func() {
		tick := time.NewTicker(interval)
		defer tick.Stop()
		var most uint64
		for {
			select {
			case <-tick.C:
				most = max(most, memoryInUse())
			case <-stop:
				result <- max(most, memoryInUse())
				return
			}
		}
	}()
	return func() uint64 {
		close(stop)
		return <-result
	}
}

// memoryInUse returns the resident set on Linux, and elsewhere what Go holds.
func memoryInUse() uint64 {
	var size, resident uint64
	if statm, err := os.ReadFile("/proc/self/statm"); err == nil {
		if _, err := fmt.Sscan(string(statm), &size, &resident); err == nil {
			return resident * uint64(os.Getpagesize())
		}
	}
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() - samples[1].Value.Uint64()
}
