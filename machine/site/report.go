package site

import (
	"math"

	"github.com/greenbar-sim/greenbar/machine/clock"
)

// A Report is the account of a run, as --report writes it. Times are simulated
// seconds from the start of the run.
type Report struct {
	SimulatedSeconds float64        `json:"simulated_seconds"`
	Instructions     int64          `json:"instructions"`
	CPUBusySeconds   float64        `json:"cpu_busy_seconds"` // for programs and for hosted services
	Jobs             []JobReport    `json:"jobs"`
	Devices          []DeviceReport `json:"devices"`
}

// A JobReport is one job's line in a Report.
type JobReport struct {
	Name          string  `json:"name"`
	Status        string  `json:"status"`   // ok or aborted
	Rejected      bool    `json:"rejected"` // it left cards out
	Priority      int     `json:"priority"`
	Queued        float64 `json:"queued"`
	Started       float64 `json:"started"`
	Finished      float64 `json:"finished"`
	Printed       float64 `json:"printed"`
	CPUSeconds    float64 `json:"cpu_seconds"`    // in its programs
	SystemSeconds float64 `json:"system_seconds"` // charged for hosted services
	Instructions  int64   `json:"instructions"`
	Rollouts      int     `json:"rollouts"`
	Cards         int64   `json:"cards"`
	Lines         int64   `json:"lines"`
}

// A DeviceReport is one device's line in a Report.
type DeviceReport struct {
	Name        string  `json:"name"`
	Model       string  `json:"model"`
	Units       int64   `json:"units"` // cards, lines, sectors or frames
	BusySeconds float64 `json:"busy_seconds"`
}

// Report returns the account of the run so far. A job that has not ended
// counts as aborted.
func (r *Room) Report() Report {
	report := r.usage()
	for _, j := range r.Jobs() {
		status := "ok"
		if j.Aborted || j.Finished == 0 {
			status = "aborted"
		}
		report.Jobs = append(report.Jobs, JobReport{
			j.Name, status, j.Rejected, j.Priority,
			j.Queued.Seconds(), j.Started.Seconds(), j.Finished.Seconds(), j.Printed.Seconds(),
			j.CPU.Seconds(), j.System.Seconds(), j.Instructions, j.Rollouts, j.Cards, j.Lines,
		})
	}
	return report
}

// usage returns the report without its jobs.
func (r *Room) usage() Report {
	report := Report{
		SimulatedSeconds: r.clock.Now().Seconds(), Instructions: r.monitor.Instructions(),
		CPUBusySeconds: r.monitor.CPUBusy().Seconds(), Jobs: []JobReport{},
	}
	for _, d := range r.monitor.Devices() {
		report.Devices = append(report.Devices, DeviceReport{d.Name, d.Model, d.Units, d.Busy.Seconds()})
	}
	return report
}

// sampleUntil runs the events that are due by t, and stops between them for
// Options.Sample. It schedules nothing, so the run is as it would have been.
func (r *Room) sampleUntil(t clock.Time) {
	for at, ok := r.clock.Next(); ok && at <= t; at, ok = r.clock.Next() {
		if at >= r.unsampled {
			r.unsampled = max(min(r.opt.Sample(at, r.usage()), math.MaxInt64-1), at) + 1
		}
		r.clock.RunUntil(min(t, r.unsampled-1))
	}
}
