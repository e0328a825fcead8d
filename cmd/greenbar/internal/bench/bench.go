// Package bench is the bench command, which measures the batch core: the bare
// processor on kernels, and the whole room on library jobs.
package bench

import (
	"context"
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/machine/cpu"
)

//go:embed programs
var programs embed.FS

func program(file string) (text string, ok bool) {
	data, err := programs.ReadFile("programs/" + strings.ToLower(file))
	return string(data), err == nil
}

// maxScale keeps the files of every workload within the site's disks and reels.
const maxScale = 25

type options struct {
	engine          string
	scale           float64
	count           int
	json, benchstat bool
}

// Command returns the bench command.
func Command() *cobra.Command {
	var o options
	var list strings.Builder
	var names []string
	for _, w := range workloads() {
		fmt.Fprintf(&list, "\n  %-8s %s", w.name, w.summary)
		names = append(names, w.name)
	}
	cmd := &cobra.Command{
		Use:   "bench [WORKLOAD...]",
		Short: "Measure the speed of the emulated machine",
		Long: `Bench runs the named workloads, or all of them, and checks their results. For
each it prints the host's time, emulated instructions and records a second, peak
memory, the time that the real CYBER 73 would take, and the speed-up over that.
A job's time includes compiling it, and every card, sector and line it moves.
All the data is made up. At scale 1 the workloads are:
` + list.String(),
		Example: `  greenbar bench
  greenbar bench sort update --scale 10 --json
  greenbar bench --count 10 --benchstat > new.txt`,
		ValidArgs: names,
		RunE: func(cmd *cobra.Command, args []string) error {
			for _, name := range args {
				if !slices.Contains(names, name) {
					return fmt.Errorf("unknown workload %q: use %s", name, strings.Join(names, ", "))
				}
			}
			return o.run(cmd.Context(), cmd.OutOrStdout(), args)
		},
	}
	f := cmd.Flags()
	f.StringVar(&o.engine, "engine", "auto", "the `engine` that runs CYBER code: auto, interpreter or translator")
	f.Float64Var(&o.scale, "scale", 1, fmt.Sprintf("multiply the size of each workload, by up to %d", maxScale))
	f.IntVar(&o.count, "count", 3, "runs of each workload; the median is reported")
	f.BoolVar(&o.json, "json", false, "print the results as JSON")
	f.BoolVar(&o.benchstat, "benchstat", false, "print every run in the form that benchstat reads")
	cmd.MarkFlagsMutuallyExclusive("json", "benchstat")
	return cmd
}

func (o options) run(ctx context.Context, out io.Writer, chosen []string) error {
	engine, err := cpu.ParseEngine(o.engine)
	switch {
	case err != nil:
		return err
	case !(o.scale > 0 && o.scale <= maxScale):
		return fmt.Errorf("--scale is %g, and must be above 0 and at most %d", o.scale, maxScale)
	case o.count < 1:
		return fmt.Errorf("--count is %d, and must be at least 1", o.count)
	}
	r := newReport(engine, o.scale, o.count)
	if o.benchstat {
		r.benchmarkHeading(out)
	} else if !o.json {
		r.heading(out)
	}
	for _, w := range workloads() {
		if len(chosen) > 0 && !slices.Contains(chosen, w.name) {
			continue
		}
		result, err := o.repeat(ctx, out, w, engine)
		if err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		if r.Results = append(r.Results, result); !o.json && !o.benchstat {
			result.row(out)
		}
	}
	if !o.json {
		return nil
	}
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}

func (o options) repeat(ctx context.Context, out io.Writer, w workload, engine cpu.Engine) (result, error) {
	var samples []sample
	for range o.count {
		s, err := w.measure(ctx, o.scale, engine)
		if err != nil {
			return result{}, err
		}
		if samples = append(samples, s); o.benchstat {
			summarize(w.name, []sample{s}).benchmarkLine(out, o.scale)
		}
	}
	return summarize(w.name, samples), nil
}
