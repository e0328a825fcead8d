package s2k

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/lang"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

// A Mistake is a command from a file that was refused, and changed nothing.
type Mistake struct {
	File         string // the local file
	Line, Column int    // on INPUT, Line is the card's number in the job
	Text, Cause  string
}

// Run obeys the control card S2K,I=file,L=file. It tells of each mistake and
// goes on. Card returns the number of the card last read from INPUT.
func Run(j *step.Job, disks *disk.System, st step.Statement, card func() int, tell func(Mistake)) error {
	sc := &script{session: &session{job: j, disks: disks}, source: file.Input, cards: card, tell: tell, echo: true, reply: true}
	defer sc.close()
	for _, a := range append(st.Args, st.Options...) {
		if a.Key != "I" && a.Key != "L" || !a.Equals {
			return fmt.Errorf("S2K has no parameter %s; write S2K,I=commands,L=report", a.Key)
		}
		if err := sc.checkFile(a.Value); err != nil {
			return err
		}
		if a.Key == "I" {
			sc.source = a.Value
		} else {
			sc.report = a.Value
		}
	}
	switch {
	case j.Files.Lookup(sc.source) == nil:
		return fmt.Errorf("the job has no local file %s", sc.source)
	case sc.interactive():
		return sc.converse()
	case sc.source == cmp.Or(sc.report, file.Output):
		return fmt.Errorf("%s cannot hold both the commands and the report", sc.source)
	}
	err := sc.runFile()
	if err == nil && sc.draft != nil {
		err = errors.New("the definition is lost: MAP: must follow it")
	}
	return err
}

// run carries out commands up to EXIT or the end of the input.
func (sc *script) run() (err error) {
	for err == nil && sc.parser.More() {
		err = sc.next()
		if sc.fault != nil {
			break
		}
		var mistake *lang.Error
		if st, _ := statusOf(err); errors.As(err, &mistake) && (sc.interactive() || sc.tell != nil && st != busy) {
			err = sc.complain(mistake)
		}
		sc.job.Task.Settle()
		err = cmp.Or(err, sc.job.Task.Interrupted())
	}
	if err == io.EOF {
		err = nil
	}
	if sc.framed {
		sc.rollback()
		err = cmp.Or(err, refuse(mistaken, "the frame is lost: END FRAME must close it"))
	}
	return cmp.Or(sc.fault, err)
}

// complain shows a mistake, with a mark under its column.
func (sc *script) complain(e *lang.Error) error {
	out := sc.page()
	if sc.interactive() {
		out.name, out.pause = file.Terminal, false
		sc.parser.DropLines()
		out.hang("*** ", fmt.Sprintf("COLUMN %d: %s.", e.At.Column, strings.ToUpper(e.Cause)))
		return out.err
	}
	sc.ruin()
	sc.tell(Mistake{sc.source, e.At.Line, e.At.Column, e.At.Text, e.Cause})
	out.write(fmt.Sprintf("*** %5d  %s", e.At.Line, e.At.Text))
	out.write("***" + pad("^", e.At.Column+8, true))
	out.hang("***        ", fmt.Sprintf("%s %d, COLUMN %d: %s.", sc.unit(), e.At.Line, e.At.Column, strings.ToUpper(e.Cause)))
	out.line("")
	return out.err
}

func (sc *script) unit() string {
	if sc.source == file.Input && sc.cards != nil {
		return "CARD"
	}
	return "LINE"
}

// read returns the next line of the source, or false at a separator or a fault.
func (sc *script) read() (string, bool) {
	sc.job.Task.Charge(cost.Record, 1)
	r, err := sc.job.Files.Lookup(sc.source).Read(sc.job.Task)
	if err == nil && r.Binary {
		err = errors.New("it is binary, and does not hold commands")
	}
	if err = cmp.Or(err, sc.job.Task.Interrupted()); err != nil {
		sc.fault = fmt.Errorf("file %s: %w", sc.source, err)
	}
	if err != nil || r.Mark != file.Data {
		return "", false
	}
	return r.Text(), true
}

// runFile carries out the next section of a stream, or the first of any other file.
func (sc *script) runFile() error {
	if !file.IsStream(sc.source) {
		if err := sc.job.Files.Lookup(sc.source).Rewind(sc.job.Task); err != nil {
			return fmt.Errorf("file %s: %w", sc.source, err)
		}
	}
	number := 0
	sc.parser = lang.New(func(bool) (lang.Line, bool) {
		text, ok := sc.read()
		if number++; sc.unit() == "CARD" {
			number = sc.cards()
		}
		if ok && sc.echo {
			out := sc.page()
			out.hang(fmt.Sprintf("%9d  ", number), strings.TrimRight(text, " "))
			sc.fault, ok = out.err, out.err == nil
		}
		return lang.Line{Text: text, Number: number, Width: cardColumns}, ok
	})
	return sc.run()
}

// converse takes commands from the terminal. An empty line ends one that is
// unfinished. The database and the report file are afterwards as they were.
func (sc *script) converse() error {
	name, report := sc.name, sc.report
	sc.echo, sc.reply = false, true
	if sc.depth > 0 || report == file.Terminal {
		sc.report = ""
	}
	hungUp := false
	sc.parser = lang.New(func(inCommand bool) (line lang.Line, ok bool) {
		if !hungUp {
			line.Text, ok = sc.read()
		}
		hungUp = !ok
		return line, ok && !(inCommand && strings.TrimSpace(line.Text) == "")
	})
	out := page{job: sc.job, name: file.Terminal}
	out.line("SYSTEM 2000. END EACH COMMAND WITH A COLON. EXIT: LEAVES.")
	err := cmp.Or(out.err, sc.run())
	if errors.As(err, new(refusal)) { // the frame was left open
		out.hang("*** ", strings.ToUpper(err.Error())+".")
		err = out.err
	}
	if sc.report = report; err == nil && name != "" && (sc.name != name || sc.draft != nil) && !sc.holding() {
		err = sc.open(name, false)
	}
	return err
}
