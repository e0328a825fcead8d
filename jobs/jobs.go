// Package jobs is the catalogue of library systems.
package jobs

import (
	"errors"
	"io/fs"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// Names lists the built-in systems.
func Names() []string { return nil }

// Open reads a built-in system, named in either case.
func Open(name string) (*System, error) { return nil, errors.ErrUnsupported }

// Load reads a system from a folder laid out as Files gives it.
func Load(name string, folder fs.FS) (*System, error) { return nil, errors.ErrUnsupported }

// Member returns a file of a built-in system's library, such as "update.cbl",
// without reading its system.toml. An absent one is fs.ErrNotExist.
func Member(system, file string) (string, error) { return "", fs.ErrNotExist }

// A System is one library system.
type System struct {
	Name, Title, Source, Site string
	Code                      charset.Set
	Jobs                      []*Job
	Demo                      []Step
}

// Member returns a file of the system's library, named in either case.
func (s *System) Member(file string) (string, error) { return "", fs.ErrNotExist }

// Files returns everything a student needs, by relative path.
func (s *System) Files() (map[string][]byte, error) { return nil, errors.ErrUnsupported }

// Job finds a job by name.
func (s *System) Job(name string) (*Job, error) { return nil, errors.ErrUnsupported }

// A Job is one thing that a system can be asked to do.
type Job struct{ Name, Summary string }

// Usage describes the job's file and its columns.
func (j *Job) Usage() string { return "" }

// Input is what the user brings to a job.
type Input struct {
	Name     string // of the file; "" for none
	Data     []byte
	Encoding text.Encoding
	Truncate bool
	Params   []string    // KEY=VALUE, each a PARAM card
	SiteCode charset.Set // the job card names its code unless both are display
}

// A Run is what goes to the machine room.
type Run struct {
	Deck  *decks.Deck
	Tape  papertape.Tape // for the paper tape reader, or nil
	Notes []string
}

// Build punches the input and wraps it in the job's control cards.
func (j *Job) Build(in Input) (*Run, error) { return nil, errors.ErrUnsupported }

// A Step is one part of a demonstration.
type Step struct {
	Say, Deck, Job, File, Date string
	TTY, Params                []string
}

// BuildStep punches the deck of a step, with the step's params.
func (s *System) BuildStep(step Step) (*Run, error) { return nil, errors.ErrUnsupported }
