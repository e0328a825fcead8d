package monitor

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/utility"
)

const (
	// defaultProcedures is the file that BEGIN reads if it names none.
	defaultProcedures = "PROCFIL"
	// maxTextLines bounds a program or procedure that is read whole.
	maxTextLines = 2_000_000
)

// member finds a library's member of the first kind that it has.
func (m *Monitor) member(library, name string, kinds ...string) (Source, bool) {
	for _, kind := range kinds {
		if src, ok := m.Library(strings.ToLower(library), strings.ToLower(name)+kind); ok {
			return src, true
		}
	}
	return Source{}, false
}

// writeText makes a rewound local file of lines in the job's code. A line that
// is a key of separators stands for that mark.
func (j *job) writeText(name string, lines []string, separators map[string]file.Mark) error {
	f := j.m.disks.NewFile()
	err := j.Files.Assign(j.Task, name, f)
	for i := 0; err == nil && i < len(lines); i++ {
		chars, missing := j.Code.Encode(j.Code.Fold(lines[i]))
		switch {
		case missing != nil:
			err = fmt.Errorf("line %d of %s: %w", i+1, name, missing)
		case separators[lines[i]] != file.Data:
			err = f.Write(j.Task, file.Record{Mark: separators[lines[i]]})
		default:
			err = f.Write(j.Task, file.Line(j.Code, chars))
		}
	}
	return errors.Join(err, f.Rewind(j.Task))
}

// readText reads a local file from where it stands, up to a mark.
func (j *job) readText(name string, unit file.Mark) (Source, error) {
	f, err := utility.Existing(&j.Job, name)
	if err != nil {
		return Source{}, err
	}
	src := Source{Name: cmp.Or(j.members[f], name)}
	if f == j.input {
		src.Name = fmt.Sprintf("%s+%d", name, j.input.card)
		j.sources[src.Name] = j.input.card
	}
	_, err = utility.Scan(&j.Job, name, f, unit, 1, func(r file.Record) error {
		switch {
		case r.Binary:
			return fmt.Errorf("line %d of %s is binary, not text", len(src.Lines)+1, name)
		case len(src.Lines) == maxTextLines:
			return fmt.Errorf("%s has more than %d lines", name, maxTextLines)
		case r.Mark == file.Data:
			src.Lines = append(src.Lines, r.Text())
		}
		return nil
	})
	return src, err
}

// wholeText reads all of a local file, or the next section of INPUT.
func (j *job) wholeText(name string) (Source, error) {
	if name == file.Input {
		return j.readText(name, file.EOR)
	}
	if f := j.Files.Lookup(name); f != nil {
		if err := f.Rewind(j.Task); err != nil {
			return Source{}, err
		}
	}
	return j.readText(name, file.EOI)
}

// get copies members of a library if UN names one, and leaves the rest of the
// card's files to the permanent file manager.
func (j *job) get(st step.Statement) error {
	user := slices.IndexFunc(st.Options, func(o step.Arg) bool { return o.Key == "UN" })
	if user >= 0 {
		var rest []step.Arg
		for _, arg := range st.Args {
			src, ok := j.m.member(st.Options[user].Value, cmp.Or(arg.Value, arg.Key), ".cbl", ".cpy", ".proc")
			if !ok || file.IsStream(arg.Key) {
				rest = append(rest, arg)
			} else if err := j.writeText(arg.Key, src.Lines, nil); err != nil {
				return err
			} else {
				j.members[j.Files.Lookup(arg.Key)] = src.Name
			}
		}
		if st.Args = rest; len(rest) == 0 {
			return nil
		}
	}
	return j.m.verbs["GET"](&j.Job, st)
}

// begin runs BEGIN,procedure,file,parameters. The file is a local file, a
// library, or else a permanent file.
func (j *job) begin(st step.Statement, c controlCard, depth int) error {
	name, from, args := "", defaultProcedures, st.Args
	if len(args) > 0 && !args[0].Equals {
		name, args = args[0].Key, args[1:]
	}
	if len(args) > 0 && !args[0].Equals {
		from, args = cmp.Or(args[0].Key, from), args[1:]
	}
	if j.Files.Lookup(from) == nil || from != file.Input && !j.startsWith(from, isProcedure) {
		if src, ok := j.m.member(from, name, ".proc"); ok {
			return j.call(src, name, args, c, depth)
		}
	}
	if j.Files.Lookup(from) == nil && j.get(step.Statement{Verb: "GET", Args: []step.Arg{{Key: from}}}) != nil {
		return fmt.Errorf("procedure %s not found: %s is no local or permanent file, and no library that has it", name, from)
	}
	src, err := j.wholeText(from)
	if err != nil {
		return err
	}
	return j.call(src, name, args, c, depth)
}

func isProcedure(r file.Record) bool { return !r.Binary && jcl.IsProcedure(r.Text()) }

// startsWith tests the first record of a local file, which it leaves rewound.
func (j *job) startsWith(name string, test func(file.Record) bool) bool {
	f := j.Files.Lookup(name)
	if file.IsStream(name) || f.Rewind(j.Task) != nil {
		return false
	}
	r, err := f.Read(j.Task)
	return err == nil && r.Mark == file.Data && test(r) == (f.Rewind(j.Task) == nil)
}

func (j *job) call(src Source, name string, args []step.Arg, c controlCard, depth int) error {
	if depth == maxProcedureDepth {
		return fmt.Errorf("procedures are nested more than %d deep", maxProcedureDepth)
	}
	proc, err := jcl.Expand(src.Lines, name, args)
	if err != nil {
		return fmt.Errorf("%s: %w", src.Name, err)
	}
	separators := map[string]file.Mark{jcl.DataEOR: file.EOR, jcl.DataEOF: file.EOF}
	for _, data := range proc.Data {
		if file.IsStream(data.Name) {
			return fmt.Errorf("a .DATA card cannot name %s", data.Name)
		}
		if err := j.writeText(data.Name, data.Lines, separators); err != nil {
			return err
		}
	}
	cards := statements(proc.Cards, func(int) int { return c.number }, cmp.Or(name, src.Name))
	switch j.interpret(cards, depth+1) {
	case failed:
		return errFailed
	case exited:
		return errExited
	}
	return nil
}
