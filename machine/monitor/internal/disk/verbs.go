package disk

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

// Verbs returns the control cards for permanent files.
func (s *System) Verbs() map[string]step.Verb {
	return map[string]step.Verb{
		"GET":    eachFile(func(j *step.Job, p Pair, _ Mode) error { return s.Get(j, p) }),
		"ATTACH": eachFile(s.attach),
		"DEFINE": eachFile(func(j *step.Job, p Pair, _ Mode) error { return s.define(j, p) }),
		"PURGE":  eachFile(func(j *step.Job, p Pair, _ Mode) error { return s.purge(j, p.Permanent) }),

		"SAVE":    s.saveVerb(false),
		"REPLACE": s.saveVerb(true),
		"CATLIST": s.catlist,
	}
}

// A card is a permanent file statement, understood.
type card struct {
	pairs   []Pair
	mode    Mode
	noAbort bool
}

func eachFile(do func(*step.Job, Pair, Mode) error) step.Verb {
	return func(j *step.Job, st step.Statement) error {
		c, err := parseCard(j, st)
		for i := 0; i < len(c.pairs) && err == nil; i++ {
			err = c.excuse(j, do(j, c.pairs[i], c.mode))
		}
		return err
	}
}

func (s *System) saveVerb(replace bool) step.Verb {
	return func(j *step.Job, st step.Statement) error {
		c, err := parseCard(j, st)
		if err != nil {
			return err
		}
		return c.excuse(j, s.save(j, c.pairs, replace))
	}
}

// excuse turns an error that NA covers into a line of the dayfile.
func (c *card) excuse(j *step.Job, err error) error {
	if _, ok := errors.AsType[*catalogError](err); ok && c.noAbort {
		j.Log(strings.ToUpper(err.Error()) + ".")
		return nil
	}
	return err
}

func parseCard(j *step.Job, st step.Statement) (card, error) {
	var c card
	user := j.User
	for _, o := range st.Options {
		var err error
		switch o.Key {
		case "NA":
			c.noAbort = true
		case "UN":
			user = o.Value
		case "M":
			c.mode, err = parseMode(o.Value)
		case "CT", "PW", "PN", "R", "S", "WB", "BR", "PR", "SS", "ND", "AC", "RT": // no meaning here
		default:
			err = fmt.Errorf("%s has no option %s; it takes NA, UN and M", st.Verb, o.Key)
		}
		if err != nil {
			return c, err
		}
	}
	if len(st.Args) == 0 {
		return c, fmt.Errorf("%s needs the name of a file, as in %[1]s,MASTER", st.Verb)
	}
	for _, a := range st.Args {
		p := Pair{a.Key, Name{user, a.Key}}
		if a.Equals {
			p.Permanent.File = a.Value
		}
		if err := c.add(st.Verb, p); err != nil {
			return c, err
		}
	}
	return c, nil
}

func (c *card) add(verb string, p Pair) error {
	if err := cmp.Or(jcl.CheckName(p.Local), CheckName(p.Permanent.File)); err != nil {
		return err
	}
	saving := verb == "SAVE" || verb == "REPLACE"
	if saving && slices.ContainsFunc(c.pairs, func(q Pair) bool { return q.Permanent == p.Permanent }) {
		return fmt.Errorf("%s names %s twice", verb, p.Permanent.File)
	}
	device := p.Local == file.Console || p.Local == file.Terminal
	if verb != "PURGE" && (device || !saving && file.IsStream(p.Local)) {
		return fmt.Errorf("%s cannot be used on the job's own file %s; give another local name, as in %[1]s,WORK=%[3]s",
			verb, p.Local, p.Permanent.File)
	}
	c.pairs = append(c.pairs, p)
	return nil
}

// CheckName refuses what cannot be the name of a file.
func CheckName(name string) error {
	foreign := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' }
	if name == "" || utf8.RuneCountInString(name) > jcl.MaxName || strings.ContainsFunc(name, foreign) {
		return fmt.Errorf("%q is not a file name: use up to %d letters, digits and hyphens", name, jcl.MaxName)
	}
	return nil
}

func parseMode(m string) (Mode, error) {
	switch m {
	case "R", "READ", "E", "EXECUTE":
		return Read, nil
	case "W", "WRITE", "M", "MODIFY", "A", "APPEND", "U", "UPDATE":
		return Write, nil
	case "RM", "READMD", "RA", "READAP", "RU", "READUP":
		return Snapshot, nil
	}
	return 0, fmt.Errorf("there is no mode M=%s: use R to read, W to write, or RM to read while others write", m)
}

func (s *System) catlist(j *step.Job, st step.Statement) error {
	want := Name{User: j.User}
	for _, a := range slices.Concat(st.Args, st.Options) {
		switch a.Key {
		case "FN":
			want.File = a.Value
		case "UN":
			want.User = a.Value
		case "LO", "NA":
		default:
			return fmt.Errorf("CATLIST has no parameter %s; it takes FN, UN and LO", a.Key)
		}
	}
	j.Task.Charge(cost.Open, 1)
	j.Task.Usage.Permanent++
	const columns = "%-30s %-8s %-10s %-7s %9v %8v  %s"
	lines := []string{strings.TrimSpace("CATALOG OF PERMANENT FILES  " + want.User), "",
		fmt.Sprintf(columns, "FILE NAME", "ACCESS", "TYPE", "CODE", "RECORDS", "SECTORS", "LAST CHANGED")}
	var files, sectors int64
	for _, e := range s.Catalog() {
		if e.Name.User != want.User || want.File != "" && e.Name.File != want.File {
			continue
		}
		files, sectors = files+1, sectors+e.Sectors()
		access := "INDIRECT"
		if e.Fault != nil {
			access = "DAMAGED"
		} else if e.Direct {
			access = "DIRECT"
		}
		lines = append(lines, fmt.Sprintf(columns, e.Name.File, access, e.Kind, e.Code, e.Records, e.Sectors(),
			e.Changed.Format("06/01/02. 15.04.05.")))
	}
	for _, line := range append(lines, "", fmt.Sprintf("%d FILE(S), %d SECTOR(S).", files, sectors)) {
		if err := j.Print(strings.ToUpper(line)); err != nil {
			return err
		}
	}
	return nil
}
