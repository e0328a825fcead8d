package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/site"
)

// addReport joins a room's report to the session's, as if it had opened the
// moment that the last one went idle.
func (s *Session) addReport(r site.Report) {
	total := &s.report
	if total.Jobs == nil {
		*total = r
		return
	}
	for _, j := range r.Jobs {
		for _, t := range []*float64{&j.Queued, &j.Started, &j.Finished, &j.Printed} {
			*t += total.SimulatedSeconds
		}
		total.Jobs = append(total.Jobs, j)
	}
	for _, d := range r.Devices {
		i := slices.IndexFunc(total.Devices, func(e site.DeviceReport) bool { return e.Name == d.Name && e.Model == d.Model })
		if i < 0 {
			total.Devices = append(total.Devices, d)
			continue
		}
		total.Devices[i].Units += d.Units
		total.Devices[i].BusySeconds += d.BusySeconds
	}
	total.SimulatedSeconds += r.SimulatedSeconds
	total.Instructions += r.Instructions
	total.CPUBusySeconds += r.CPUBusySeconds
}

func (s *Session) writeReport() error {
	if s.Flags.Report == "" || s.report.Jobs == nil {
		return nil
	}
	data, err := json.MarshalIndent(s.report, "", "  ")
	if err != nil {
		return err
	}
	return plain(os.WriteFile(s.Flags.Report, append(data, '\n'), 0o666))
}

// Summary says how long the work took in the simulated room, and what was busiest.
func (s *Session) Summary() {
	r := &s.report
	if len(r.Jobs) == 0 {
		return
	}
	var turnaround float64
	for _, j := range r.Jobs {
		turnaround += max(j.Printed-j.Queued, 0) / float64(len(r.Jobs))
	}
	busiest := slices.MaxFunc(r.Devices, func(a, b site.DeviceReport) int { return cmp.Compare(a.BusySeconds, b.BusySeconds) })
	jobs := fmt.Sprintf("%d jobs", len(r.Jobs))
	if len(r.Jobs) == 1 {
		jobs = "1 job"
	}
	s.Say(fmt.Sprintf("%s in %s of simulated time; mean turnaround %s; CPU %.0f%% busy; busiest device: %s (%s), %.0f%%",
		jobs, elapsed(r.SimulatedSeconds), elapsed(turnaround), 100*r.CPUBusySeconds/r.SimulatedSeconds,
		busiest.Name, busiest.Model, 100*busiest.BusySeconds/r.SimulatedSeconds))
}

func elapsed(seconds float64) string {
	switch n := int(seconds + 0.5); {
	case seconds < 59.95:
		return fmt.Sprintf("%.1f s", seconds)
	case n < 3600:
		return fmt.Sprintf("%d min %02d s", n/60, n%60)
	default:
		return fmt.Sprintf("%d h %02d min", n/3600, n/60%60)
	}
}
