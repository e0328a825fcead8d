// Package utility holds the control cards that position and copy local files.
package utility

import (
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

// Verbs returns the control cards by name. The binary and coded forms of a
// copy differ only in their parameters, since every record keeps its own length
// and code.
func Verbs() map[string]step.Verb {
	return map[string]step.Verb{
		"REWIND": rewind,
		"RETURN": giveBack,
		"CLEAR": func(j *step.Job, _ step.Statement) error {
			return giveBack(j, step.Statement{Args: []step.Arg{{Key: "*"}}})
		},
		"RENAME":  rename,
		"COPY":    copier{unit: file.EOI}.run,
		"COPYEI":  copier{unit: file.EOI}.run,
		"COPYBR":  copier{unit: file.EOR}.run,
		"COPYCR":  copier{unit: file.EOR, coded: true}.run,
		"COPYBF":  copier{unit: file.EOF}.run,
		"COPYCF":  copier{unit: file.EOF, coded: true}.run,
		"COPYSBF": copier{unit: file.EOF, shift: true}.run,
		"COPYSBR": copier{unit: file.EOR, shift: true}.run,
		"SKIPR":   skipper(file.EOR),
		"SKIPF":   skipper(file.EOF),
		"SKIPEI":  skipper(file.EOI),
		"WRITER":  marker(file.EOR),
		"WRITEF":  marker(file.EOF),
	}
}

// eachFile calls do for each local file that a card names. After *, it names
// the files to leave out, beside the job's own streams. A name with no file is
// passed over, as in NOS.
func eachFile(j *step.Job, st step.Statement, do func(name string, f file.File) error) error {
	if len(st.Args) == 0 {
		return errors.New("name at least one file")
	}
	var names []string
	for _, arg := range st.Args {
		names = append(names, arg.Key)
	}
	if except := names; except[0] == "*" {
		names = slices.DeleteFunc(j.Files.Names(), func(name string) bool { return file.IsStream(name) || slices.Contains(except, name) })
	}
	for _, name := range names {
		if f := j.Files.Lookup(name); f != nil {
			if err := do(name, f); err != nil {
				return err
			}
		}
	}
	return nil
}

func named(name string, err error) error {
	if err != nil {
		return fmt.Errorf("file %s: %w", name, err)
	}
	return nil
}

func rewind(j *step.Job, st step.Statement) error {
	return eachFile(j, st, func(name string, f file.File) error { return named(name, f.Rewind(j.Task)) })
}

func giveBack(j *step.Job, st step.Statement) error {
	return eachFile(j, st, func(name string, _ file.File) error {
		if file.IsStream(name) {
			j.Log(" " + name + " STAYS WITH THE JOB.")
			return nil
		}
		return j.Files.Return(j.Task, name, true)
	})
}

func rename(j *step.Job, st step.Statement) error {
	for _, arg := range st.Args {
		if !arg.Equals || jcl.CheckName(arg.Key) != nil || file.IsStream(arg.Key) || file.IsStream(arg.Value) {
			return errors.New("write RENAME,new=old. with the names of ordinary local files")
		}
		if _, err := Existing(j, arg.Value); err != nil {
			return err
		}
		if err := j.Files.Assign(j.Task, arg.Key, j.Files.Detach(arg.Value)); err != nil {
			return err
		}
	}
	return nil
}

// Existing returns a local file that must be there.
func Existing(j *step.Job, name string) (file.File, error) {
	if f := j.Files.Lookup(name); f != nil {
		return f, nil
	}
	return nil, fmt.Errorf("there is no local file %s", name)
}

// positional returns a card's parameters over their defaults.
func positional(st step.Statement, defaults ...string) ([]string, error) {
	if len(st.Args) > len(defaults) || len(st.Options) > 0 {
		return nil, fmt.Errorf("%s takes at most %d parameters", st.Verb, len(defaults))
	}
	for i, arg := range st.Args {
		if arg.Equals {
			return nil, fmt.Errorf("%s takes its parameters by position, not as %s=", st.Verb, arg.Key)
		}
		if arg.Key != "" {
			defaults[i] = arg.Key
		}
	}
	return defaults, nil
}

// Scan reads f through so many marks of at least the given strength, passing
// each record and mark to do. It returns how many units held anything.
func Scan(j *step.Job, name string, f file.File, unit file.Mark, count int, do func(file.Record) error) (int, error) {
	for done, begun := 0, 0; ; {
		r, err := f.Read(j.Task)
		if err = errors.Join(named(name, err), j.Task.Interrupted()); err != nil {
			return done, err
		}
		j.Task.Charge(cost.Record, 1)
		j.Task.Charge(cost.MoveWord, len(r.Words))
		if r.Mark == file.EOI {
			return done + begun, nil
		}
		if err := do(r); err != nil {
			return done, err
		}
		if begun = 1; r.Mark >= unit {
			if done, begun = done+1, 0; done == count {
				return done, nil
			}
		}
	}
}

// onFile reads the file and count of SKIPR and its like.
func onFile(st step.Statement) (name string, count int, err error) {
	p, err := positional(st, "", "1")
	if err != nil {
		return "", 0, err
	}
	count, err = jcl.Count("count", p[1], 1<<18)
	return p[0], count, errors.Join(err, jcl.CheckName(p[0]))
}

func skipper(unit file.Mark) step.Verb {
	return func(j *step.Job, st step.Statement) error {
		name, count, err := onFile(st)
		if err != nil {
			return err
		}
		f, err := Existing(j, name)
		if err == nil {
			_, err = Scan(j, name, f, unit, count, discard)
		}
		return err
	}
}

func marker(mark file.Mark) step.Verb {
	return func(j *step.Job, st step.Statement) error {
		name, count, err := onFile(st)
		if err != nil {
			return err
		}
		f, err := j.Files.Open(name)
		for ; err == nil && count > 0; count-- {
			err = f.Write(j.Task, file.Record{Mark: mark})
		}
		return named(name, err)
	}
}
