package file

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
)

// The files that every job has.
const (
	Input    = "INPUT"    // the deck after its control cards
	Output   = "OUTPUT"   // printed when the job ends
	Punch    = "PUNCH"    // punched when the job ends
	Console  = "CONSOLE"  // the operator's teletypewriter
	Terminal = "TERMINAL" // the CRT of an interactive job
)

// IsStream reports whether name is one of the files that every job has.
// Programs go on from where such a file stands: OPEN does not rewind it.
func IsStream(name string) bool {
	return name == Input || name == Output || name == Punch || name == Console || name == Terminal
}

// A Table is a job's local files, by name in capitals.
type Table struct {
	files   map[string]File
	create  func(name string) (File, error)
	suspect map[File]bool
}

// NewTable returns an empty table that makes its new files with create.
func NewTable(create func(name string) (File, error)) *Table {
	return &Table{files: map[string]File{}, create: create}
}

// Lookup returns the named file, or nil.
func (tb *Table) Lookup(name string) File { return tb.files[name] }

// Open returns the named file, making an empty one on disk if there is none.
func (tb *Table) Open(name string) (File, error) {
	if f := tb.files[name]; f != nil {
		return f, nil
	}
	f, err := tb.create(name)
	if err == nil {
		tb.files[name] = f
	}
	return f, err
}

// Assign gives f the name, first returning any file that has it.
func (tb *Table) Assign(t *task.Task, name string, f File) error {
	err := tb.Return(t, name, true)
	tb.files[name] = f
	return err
}

// Detach takes the named file out of the table without releasing it.
func (tb *Table) Detach(name string) File {
	f := tb.files[name]
	delete(tb.files, name)
	return f
}

// Return releases the named file, if there is one.
func (tb *Table) Return(t *task.Task, name string, keep bool) error {
	if f := tb.Detach(name); f != nil {
		if err := f.Release(t, keep && !tb.suspect[f]); err != nil {
			return fmt.Errorf("file %s: %w", name, err)
		}
	}
	return nil
}

// Suspect marks the files that a failed job has in hand. They may be half
// written, so returning them keeps nothing.
func (tb *Table) Suspect() {
	tb.suspect = map[File]bool{}
	for _, f := range tb.files {
		tb.suspect[f] = true
	}
}

// Trust undoes Suspect for a file that the job has since asked to keep.
func (tb *Table) Trust(f File) { delete(tb.suspect, f) }

// Names lists the files in alphabetical order.
func (tb *Table) Names() []string { return slices.Sorted(maps.Keys(tb.files)) }

// ReturnAll releases every file.
func (tb *Table) ReturnAll(t *task.Task, keep bool) error {
	var errs []error
	for _, name := range tb.Names() {
		errs = append(errs, tb.Return(t, name, keep))
	}
	return errors.Join(errs...)
}
