package program

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	// maxLine is where a line that is only ever added to is written out.
	maxLine = 1 << 14
	// maxReadsPastEnd lets a program test for a blank card, but not wait for ever.
	maxReadsPastEnd = 100
)

// lines is the state of DISPLAY and ACCEPT, by local file.
type lines []*stream

type stream struct {
	name    string
	spelt   abi.Text    // where the last request had the name
	letters []word.Word // and the words there
	file    file.File
	code    charset.Set
	pending []charset.Char // the line being built
	open    bool           // it has been added to, if only with nothing
	words   []word.Word
	pastEnd int
}

// streamAt returns the stream that an abi.Text word names. It decodes a name
// only if that is not just as an earlier request had it.
func (p *Program) streamAt(w word.Word) (*stream, error) {
	field, spelt := &p.Job.Field, abi.ParseText(w)
	letters, err := field.Read(spelt.At, spelt.Code.Words(spelt.First+spelt.Length))
	if err != nil {
		return nil, err
	}
	for _, s := range p.lines {
		if s.spelt == spelt && slices.Equal(s.letters, letters) {
			return s, nil
		}
	}
	name, err := field.Text(w)
	if err != nil {
		return nil, err
	}
	letters = slices.Clone(letters)
	s, err := p.stream(name)
	if err == nil {
		s.spelt, s.letters = spelt, letters
	}
	return s, err
}

func (p *Program) stream(name string) (*stream, error) {
	name = strings.ToUpper(strings.TrimRight(name, " "))
	if i := slices.IndexFunc(p.lines, func(s *stream) bool { return s.name == name }); i >= 0 {
		return p.lines[i], nil
	}
	f, err := p.Job.Files.Open(name)
	if err != nil {
		return nil, fmt.Errorf("file %s: %w", name, err)
	}
	s := &stream{name: name, file: f}
	p.lines = append(p.lines, s)
	return s, nil
}

func (p *Program) line(function abi.Function, at word.Addr) error {
	field := &p.Job.Field
	block, err := field.Read(at, 2)
	if err != nil {
		return err
	}
	data := abi.ParseText(block[1])
	s, err := p.streamAt(block[0])
	if err != nil {
		return err
	}
	words, err := field.Read(data.At, data.Code.Words(data.First+data.Length))
	if err != nil {
		return err
	}
	p.Job.Task.Charge(cost.MoveWord, len(words))
	switch function {
	case abi.LineRead:
		return p.accept(s, data)
	case abi.LineAppend, abi.LineWrite:
		if data.Length > 0 || !s.open {
			s.code = data.Code
		}
		s.pending, s.open = data.Code.Unpack(s.pending, words, data.First, data.Length), true
		if function == abi.LineWrite || len(s.pending) >= maxLine {
			return p.flush(s)
		}
		return nil
	}
	return fmt.Errorf("LIN has no function %o", function)
}

func (p *Program) flush(s *stream) error {
	if !s.open {
		return nil
	}
	n := len(s.pending)
	for n > 0 && s.pending[n-1] == s.code.Blank() {
		n--
	}
	s.words = s.code.Pack(s.words[:0], s.pending[:n])
	s.pending, s.open = s.pending[:0], false
	p.Job.Task.Charge(cost.Record, 1)
	return s.file.Write(p.Job.Task, file.Record{Code: s.code, Trimmed: true, Spacing: abi.AfterLines | 1, Length: n, Words: s.words})
}

func (p *Program) flushLines() error {
	var errs []error
	for _, s := range p.lines {
		errs = append(errs, p.flush(s))
	}
	return errors.Join(errs...)
}

func (p *Program) accept(s *stream, into abi.Text) error {
	if err := p.flush(s); err != nil {
		return err
	}
	chars, err := p.nextLine(s, into.Code)
	if err != nil {
		return err
	}
	for len(chars) < into.Length {
		chars = append(chars, into.Code.Blank())
	}
	// The field may have moved while the job waited.
	words, err := p.Job.Field.Read(into.At, into.Code.Words(into.First+into.Length))
	if err != nil {
		return err
	}
	words = slices.Clone(words)
	into.Code.Put(words, into.First, chars[:into.Length])
	return p.Job.Field.Write(into.At, words...)
}

// nextLine returns the next line in the program's code. Past the end of the
// section it returns an empty one.
func (p *Program) nextLine(s *stream, code charset.Set) ([]charset.Char, error) {
	p.Job.Task.Charge(cost.Record, 1)
	if s.pastEnd == 0 {
		r, err := s.file.Read(p.Job.Task)
		switch {
		case err != nil:
			return nil, err
		case r.Binary:
			return nil, fmt.Errorf("ACCEPT from %s met a binary card", s.name)
		case r.Mark == file.Data && r.Code == code:
			return r.Chars(nil), nil
		case r.Mark == file.Data:
			return code.Encode(code.Fold(r.Text()))
		}
		p.Job.Starved = true
		p.Job.Log(fmt.Sprintf("ACCEPT FOUND NO MORE ON %s, AND GAVE BLANKS.", s.name))
	}
	if s.pastEnd++; s.pastEnd > maxReadsPastEnd {
		return nil, fmt.Errorf("ACCEPT has read past the end of %s %d times", s.name, maxReadsPastEnd)
	}
	return nil, nil
}
