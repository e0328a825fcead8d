// Package step is what a control card or an RA+1 request may use of its job.
// Each service of the monitor offers Verbs, and knows no more of the monitor.
package step

import (
	"time"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
)

// A Job is a running job.
type Job struct {
	Name  string
	User  string // from the USER card, or empty
	Code  charset.Set
	Task  *task.Task
	Files *file.Table
	Field Field

	// Log writes a line in the dayfile.
	Log func(text string)
	// Print writes a single-spaced line on OUTPUT.
	Print func(text string) error
	// Now returns the date and time on the room's wall.
	Now func() time.Time
	// Workspace returns how many words of the field length the loaded program
	// leaves for a service's buffers. If the job card fixed no field length, it
	// first grows towards want. It may wait, and the field may move.
	Workspace func(want int) int

	Unread  []string // local files that programs wrote as lines, and did not read back
	Starved bool     // an ACCEPT found no more data
}

// A Verb carries out a control card. Its error aborts the job step.
type Verb func(j *Job, st Statement) error

// A Statement is a control card: VERB,arg,key=value/option,key=value.
type Statement struct {
	Verb    string
	Args    []Arg
	Options []Arg // those after the slash
}

// An Arg is one parameter. A bare word has only a Key.
type Arg struct {
	Key, Value string
	Equals     bool // it was written key=value
}
