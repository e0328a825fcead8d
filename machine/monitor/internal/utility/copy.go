package utility

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

// A copier is one of the COPY cards.
type copier struct {
	unit  file.Mark
	coded bool // it may choose columns
	shift bool // print whole lines, with a new page for each section
}

// A copying is what one card asks for.
type copying struct {
	from, to    string
	count       int
	first, last int // columns, from 1
}

// parse reads from,to,count. A coded copy goes on with first,last, and a copy to
// the end has no count. What NOS lets follow asks for verifying, for a mode or
// for going on past parity errors, none of which changes a copy here.
func (c copier) parse(st step.Statement) (q copying, err error) {
	defaults := []string{file.Input, file.Output, "1", ""}
	if c.coded {
		defaults = []string{file.Input, file.Output, "1", "1", fmt.Sprint(math.MaxInt32), ""}
	} else if c.unit == file.EOI {
		defaults = append(defaults, "")
		st.Args = byPosition(st.Args, "I", "O", "V")
	}
	p, err := positional(st, defaults...)
	if err != nil {
		return q, err
	}
	q = copying{p[0], p[1], 1, 1, math.MaxInt32}
	var errs [3]error
	if c.unit != file.EOI {
		q.count, errs[0] = jcl.Count("count", p[2], math.MaxInt32)
	}
	if c.coded {
		q.first, errs[1] = jcl.Count("first column", p[3], math.MaxInt32)
		q.last, errs[2] = jcl.Count("last column", p[4], math.MaxInt32)
	}
	if err = cmp.Or(errors.Join(errs[:]...), jcl.CheckName(q.to)); err == nil && q.first > q.last {
		err = fmt.Errorf("the first column, %d, is after the last", q.first)
	}
	return q, err
}

// byPosition puts the parameters that have one of the keys in the place of that
// key, if all of them have one.
func byPosition(args []step.Arg, keys ...string) []step.Arg {
	placed := make([]step.Arg, len(keys))
	for _, arg := range args {
		i := slices.Index(keys, arg.Key)
		if i < 0 || !args[0].Equals {
			return args
		}
		placed[i].Key = arg.Value
	}
	return placed
}

// cut returns the chosen columns of a line.
func (q copying) cut(r file.Record) file.Record {
	if r.Mark != file.Data || r.Binary || q.first == 1 && q.last >= r.Length {
		return r
	}
	line := file.Line(r.Code, r.Chars(nil)[min(q.first-1, r.Length):min(q.last, r.Length)])
	line.Spacing = r.Spacing
	return line
}

func (c copier) run(j *step.Job, st step.Statement) error {
	q, err := c.parse(st)
	if err != nil {
		return err
	}
	from, err := Existing(j, q.from)
	if err != nil {
		return err
	}
	if q.from == q.to { // which is how NOS passes over records
		_, err = Scan(j, q.from, from, c.unit, q.count, discard)
		return err
	}
	to, err := j.Files.Open(q.to)
	if err != nil {
		return err
	}
	last := file.EOI
	done, err := Scan(j, q.from, from, c.unit, q.count, func(r file.Record) error {
		if c.shift && r.Mark == file.Data && r.Spacing == 0 {
			r.Spacing = abi.AfterLines | 1
			if last != file.Data {
				r.Spacing = abi.AfterChannel | 1
			}
		}
		last = r.Mark
		return named(q.to, to.Write(j.Task, q.cut(r)))
	})
	switch {
	case err != nil:
		return err
	case done < q.count:
		j.Log("EOI ENCOUNTERED.")
	}
	// What ended at the end of information is closed like any other unit.
	if c.unit != file.EOI && last < c.unit {
		return named(q.to, to.Write(j.Task, file.Record{Mark: c.unit}))
	}
	return nil
}

func discard(file.Record) error { return nil }
