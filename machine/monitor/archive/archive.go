// Package archive reads and adds to what a site has kept, while its room is not
// running: no drive turns, and no simulated time passes.
//
// It serves the home command. Programs that embed Greenbar use package site.
package archive

import (
	"errors"
	"fmt"
	"time"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/record"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

// An Archive is the permanent files and the tape library of one site.
type Archive struct {
	store store.Store
	disks *disk.System
}

// A File describes a permanent file.
type File struct {
	User, Name   string // User is empty for the jobs that have no USER card
	Organization string // sequential, relative, indexed or database
	Code         charset.Set
	Records      int64
	Sectors      int64
	Changed      time.Time // by the room's clock
	Fault        error     // why it cannot be used
}

// Open returns the archive that st holds.
func Open(st store.Store) (*Archive, error) {
	disks, err := disk.New(st, disk.MaxUnits)
	if err != nil {
		return nil, err
	}
	disks.Bypass()
	return &Archive{st, disks}, nil
}

// Files lists the permanent files, by user and name.
func (a *Archive) Files() (files []File) {
	for _, e := range a.disks.Catalog() {
		files = append(files, File{e.Name.User, e.Name.File, e.Kind.String(), e.Code, e.Records, e.Sectors(), e.Changed, e.Fault})
	}
	return files
}

// run gives work a task, in which nothing waits.
func run(work func(*task.Task) error) (err error) {
	var clk clock.Clock
	task.Start(&clk, func(t *task.Task) { err = work(t) })
	for clk.Step() {
	}
	return err
}

// ReadFile calls visit with each record and separator of a permanent file. A
// relative or indexed file gives its records in order of number or prime key,
// and a database the commands that would make it again.
func (a *Archive) ReadFile(user, name string, visit func(volume.Record) error) error {
	f, err := a.disks.Open(disk.Name{User: user, File: name})
	if err != nil {
		return err
	}
	err = run(func(t *task.Task) error {
		return errors.Join(scan(t, f, name, func(r file.Record) error {
			return visit(volume.Record{Mark: volume.Mark(r.Mark), Code: r.Code, Binary: r.Binary, Trimmed: r.Trimmed,
				Spacing: uint32(r.Spacing), Length: r.Length, Words: r.Words})
		}), f.Release(t, false))
	})
	if err != nil {
		return fmt.Errorf("permanent file %s: %w", name, err)
	}
	return nil
}

func scan(t *task.Task, f *disk.File, name string, visit func(file.Record) error) error {
	if code := f.Label().Code; f.Label().Kind == disk.Database {
		return s2k.Export(t, f, name, func(card string) error { return visit(file.Line(code, code.Printable(card))) })
	}
	if kind := f.Label().Kind; kind == disk.Relative || kind == disk.Indexed {
		return record.Scan(t, f, visit)
	}
	for {
		r, err := f.Read(t)
		if err != nil || r.Mark == file.EOI {
			return err
		}
		if err := visit(r); err != nil {
			return err
		}
	}
}

// ReadTable calls visit with the names of a database's items, and then with a row
// for each record that has none under it, its ancestors' values included.
func (a *Archive) ReadTable(user, name string, visit func(cells []string) error) error {
	f, err := a.disks.Open(disk.Name{User: user, File: name})
	if err != nil {
		return err
	}
	return run(func(t *task.Task) error {
		err := errors.New("it is not a database")
		if f.Label().Kind == disk.Database {
			err = s2k.Rows(t, f, visit)
		}
		if err != nil {
			err = fmt.Errorf("permanent file %s: %w", name, err)
		}
		return errors.Join(err, f.Release(t, false))
	})
}

// CheckFile reads the whole of a permanent file, and reports any damage.
func (a *Archive) CheckFile(f File) error {
	err := a.ReadFile(f.User, f.Name, func(volume.Record) error { return nil })
	if err != nil || f.Organization != disk.Database.String() {
		return err
	}
	// Reading a database's records leaves out its indexes.
	blocks, err := a.disks.Open(disk.Name{User: f.User, File: f.Name})
	if err != nil {
		return err
	}
	return run(func(t *task.Task) (err error) {
		cache := disk.NewCache(blocks, 0)
		for n := 0; n < cache.Len() && err == nil; n++ {
			if _, err = cache.Get(t, n); err != nil {
				err = fmt.Errorf("permanent file %s: %w", f.Name, err)
			}
		}
		return errors.Join(err, blocks.Release(t, false))
	})
}

// WriteFile makes or replaces a sequential permanent file with the records that
// fill puts. If fill fails, nothing is changed.
func (a *Archive) WriteFile(user, name string, when time.Time, fill func(put func(volume.Record) error) error) error {
	if err := disk.CheckName(name); err != nil {
		return err
	}
	return run(func(t *task.Task) error {
		f := a.disks.NewFile()
		err := fill(func(r volume.Record) error {
			if r.Mark >= volume.EOI || r.Code > charset.Kana || r.Length < 0 || len(r.Words) < r.Code.Words(r.Length) {
				return errors.New("the record is malformed")
			}
			return f.Write(t, file.Record{Mark: file.Mark(r.Mark), Code: r.Code, Binary: r.Binary, Trimmed: r.Trimmed,
				Spacing: abi.Spacing(r.Spacing), Length: r.Length, Words: r.Words})
		})
		if err == nil {
			err = a.disks.Install(t, disk.Name{User: user, File: name}, f, when)
		}
		return errors.Join(err, f.Release(t, false))
	})
}
