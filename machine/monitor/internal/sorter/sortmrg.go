package sorter

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// descriptions is the local file in which FILE statements wait for SORTMRG:
// a line for each, with the file's name and its record length.
const descriptions = "ZZZZZDF"

// Verbs returns the control cards SORTMRG and FILE.
func Verbs(disks *disk.System) map[string]step.Verb {
	return map[string]step.Verb{
		"FILE":    describe,
		"SORTMRG": func(j *step.Job, st step.Statement) error { return sortmrg(j, st, disks) },
	}
}

// describe notes the length of a file's records. The other parameters of FILE
// say how records are blocked, which counted records make needless.
func describe(j *step.Job, st step.Statement) error {
	if len(st.Args) == 0 || st.Args[0].Equals {
		return errors.New("FILE needs the name of a file, as in FILE,NEW,RT=F,FL=80")
	}
	if err := disk.CheckName(st.Args[0].Key); err != nil {
		return err
	}
	length, fixed := 0, false
	for _, a := range st.Args[1:] {
		switch a.Key {
		case "RT":
			fixed = a.Value == "F"
		case "FL", "MRL":
			var err error
			if length, err = strconv.Atoi(a.Value); err != nil || length < 1 || length > maxColumn {
				return fmt.Errorf("%s=%s is not a record length from 1 to %d", a.Key, a.Value, maxColumn)
			}
		}
	}
	if !fixed {
		length = 0
	}
	f, err := j.Files.Open(descriptions)
	if err != nil {
		return err
	}
	return f.Write(j.Task, file.Line(j.Code, j.Code.Printable(fmt.Sprint(st.Args[0].Key, " ", length))))
}

// fixedLength returns the length that FILE has given to a file's records, or 0.
func fixedLength(j *step.Job, name string) (length int, err error) {
	f := j.Files.Lookup(descriptions)
	if f == nil {
		return 0, nil
	}
	for err = f.Rewind(j.Task); err == nil; {
		var r file.Record
		if r, err = f.Read(j.Task); r.Mark == file.EOI {
			break
		}
		if digits, ok := strings.CutPrefix(r.Text(), name+" "); ok {
			length, _ = strconv.Atoi(digits)
		}
	}
	return min(max(length, 0), maxColumn), err
}

// A run is one SORTMRG statement being carried out.
type run struct {
	plan
	job     *step.Job
	disks   *disk.System
	sorter  *Sorter // made at the first record, whose code set it takes
	convert layout.Converter
	trimmed bool // some records were cards or lines
	count   int64
}

func sortmrg(j *step.Job, st step.Statement, disks *disk.System) error {
	source := file.Input
	for _, a := range st.Args {
		switch {
		case a.Key == "I" && a.Value != "":
			source = a.Value
		case a.Key != "I" && a.Key != "O" && a.Key != "L" && a.Key != "7C" && a.Key != "6C":
			return fmt.Errorf("SORTMRG has no parameter %s; I=file names the file of its directives", a.Key)
		}
	}
	r := &run{job: j, disks: disks}
	err := r.readDirectives(source)
	for i := 0; i < len(r.inputs) && err == nil; i++ {
		err = named(r.inputs[i], r.readFile(r.inputs[i], r.put))
	}
	if err == nil {
		err = named(r.output, r.write())
	}
	if r.sorter != nil {
		r.sorter.Close()
	}
	if err == nil {
		j.Log(fmt.Sprintf("%d RECORDS SORTED TO %s.", r.count, r.output))
	}
	return err
}

func named(name string, err error) error {
	if err != nil {
		return fmt.Errorf("file %s: %w", name, err)
	}
	return nil
}

func (r *run) readDirectives(source string) error {
	err := r.readFile(source, func(rec *file.Record) error {
		r.job.Task.Charge(cost.Command, 1)
		card := strings.TrimSpace(rec.Text())
		if r.ended && card != "" {
			return fmt.Errorf("%q follows END; put a 7/8/9 card between the directives and the data", card)
		}
		if err := r.parse(card); err != nil {
			return fmt.Errorf("%q: %w", card, err)
		}
		return nil
	})
	if err != nil {
		return named(source, err)
	}
	return r.check()
}

// readFile passes on each record of a file, or of the next section of INPUT.
func (r *run) readFile(name string, take func(*file.Record) error) error {
	t, f, stream := r.job.Task, r.job.Files.Lookup(name), file.IsStream(name)
	if f == nil || stream && name != file.Input {
		return errors.New("the job has no such file to read")
	}
	if !stream {
		if err := f.Rewind(t); err != nil {
			return err
		}
	}
	var rec file.Record
	for n := 1; ; {
		var err error
		switch rec, err = f.Read(t); {
		case err != nil:
			return err
		case rec.Mark == file.Data:
			if err := take(&rec); err != nil {
				return fmt.Errorf("record %d: %w", n, err)
			}
			n++
		case stream:
			return nil
		case rec.Mark != file.EOR:
			return f.Rewind(t)
		}
	}
}

// weights returns the plan's collating sequence. The names are of orders of
// display code; a 12-bit code has only its own.
func (p *plan) weights(code charset.Set) []word.Word {
	if code != charset.Display || p.sequence == "" || p.sequence == "COBOL6" {
		return nil
	}
	weights := make([]word.Word, 1<<code.Bits())
	for c := range weights {
		if weights[c] = word.Word(c); p.sequence == "ASCII6" {
			weights[c] = word.Word(code.Rune(charset.Char(c)) - ' ')
		}
	}
	return weights
}

func (r *run) put(rec *file.Record) error {
	if r.sorter == nil {
		order, err := layout.NewOrder(rec.Code, r.keys, r.weights(rec.Code), 2*maxColumn)
		if err != nil {
			return err
		}
		r.convert.To = rec.Code
		r.sorter = New(Config{r.job.Task, r.disks, rec.Code, order, r.merge, r.job.Workspace})
	}
	if rec.Code != r.convert.To {
		r.job.Task.Charge(cost.ConvertChar, rec.Length)
	}
	x, err := r.convert.Convert(rec)
	if err != nil {
		return err
	}
	r.trimmed = r.trimmed || rec.Trimmed
	r.count++
	return r.sorter.Put(x)
}

func (r *run) write() error {
	t, stream := r.job.Task, file.IsStream(r.output)
	if r.output == file.Input {
		return errors.New("it is the job's cards, and can only be read")
	}
	length, err := fixedLength(r.job, r.output)
	if err != nil {
		return err
	}
	f, err := r.job.Files.Open(r.output)
	if err == nil && !stream {
		err = f.Rewind(t)
		if g, ok := f.(interface{ Truncate(*task.Task) error }); ok && err == nil {
			err = g.Truncate(t)
		}
	}
	if err == nil && r.sorter != nil {
		err = r.give(f, length, stream)
	}
	if err != nil || stream {
		return err
	}
	return f.Rewind(t)
}

func (r *run) give(f file.File, length int, stream bool) error {
	code := r.convert.To
	rec := file.Record{Code: code, Trimmed: stream || r.trimmed && length == 0}
	if stream {
		rec.Spacing = abi.AfterLines | 1
	}
	var padded []word.Word
	for n := 1; ; n++ {
		x, more, err := r.sorter.Next()
		if err != nil || !more {
			return err
		}
		if length > 0 {
			if has := layout.Trim(code, x); has > length {
				return fmt.Errorf("record %d has %d characters, and the FILE statement allows %d", n, has, length)
			}
			padded = layout.Pad(padded[:0], code, x, length)
			x = layout.Text{Words: padded, Length: length}
		}
		rec.Words, rec.Length = x.Words, x.Length
		if err := f.Write(r.job.Task, rec); err != nil {
			return err
		}
	}
}
