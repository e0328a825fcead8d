package record

import (
	"errors"
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// The words of a file environment table.
const (
	fetName = iota // seven characters, then the code and status in bits 17-0
	fetFirst
	fetIn
	fetOut
	fetLimit
	fetSize
)

// The codes of CIO, and the bits that may be added to them.
const (
	cioRead        = 0o010
	cioWrite       = 0o014
	cioReadSkip    = 0o020
	cioWriteRecord = 0o024
	cioWriteFile   = 0o034
	cioBackspace   = 0o040
	cioRewind      = 0o050
	cioUnload      = 0o060
	cioReturn      = 0o070
	cioSkipForward = 0o240
	cioSkipBack    = 0o640

	cioFunction  = 0o774
	cioComplete  = 0o001
	cioBinary    = 0o002
	cioFileLevel = 0o17 << 14 // a skip counts files, not sections

	replyEOR = 0o0020
	replyEOF = 0o0030 | cioFileLevel
	replyEOI = 0o1030 | cioFileLevel
)

const (
	terminator   = 0o7777 // the bits that are zero in the last word of a line
	maxLineWords = 1000
)

// A ring is the state of a file that is used through a circular buffer.
type ring struct {
	*Manager
	name    string
	file    file.File
	unread  []word.Word // of the last record, for which the buffer had no room
	line    []word.Word // the start of a line that is being written
	convert layout.Converter

	first, in, out, limit word.Addr
}

// CIO carries out the request in the FET at an address. Count is for the skips.
func (m *Manager) CIO(count abi.Function, at word.Addr) error {
	fet, err := m.job.Field.Read(at, fetSize)
	if err != nil {
		return fmt.Errorf("the file environment table at %o: %w", at, err)
	}
	head := fet[fetName]
	r, err := m.ring(head)
	if err != nil {
		return fmt.Errorf("the file environment table at %o: %w", at, err)
	}
	r.first, r.in, r.out, r.limit = fet[fetFirst].Addr(), fet[fetIn].Addr(), fet[fetOut].Addr(), fet[fetLimit].Addr()
	code := head.Field(0, 18)
	reply, err := r.perform(code, max(int(count&0o377777), 1))
	if err == nil {
		err = errors.Join(
			m.job.Field.Write(at+fetIn, word.Word(r.in), word.Word(r.out)),
			m.job.Field.Write(at, head^code|reply|code&cioBinary|cioComplete))
	}
	if err != nil {
		return fmt.Errorf("CIO on file %s: %w", r.name, err)
	}
	return nil
}

func (m *Manager) ring(head word.Word) (*ring, error) {
	chars := charset.Display.Unpack(nil, []word.Word{head}, 0, 7)
	if end := slices.Index(chars, 0); end >= 0 {
		chars = chars[:end]
	}
	for len(chars) > 0 && chars[len(chars)-1] == charset.Display.Blank() {
		chars = chars[:len(chars)-1]
	}
	name := charset.Display.Decode(chars)
	if err := disk.CheckName(name); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(m.files, func(c *connector) bool { return c.name == name }) && !file.IsStream(name) {
		return nil, fmt.Errorf("file %s is open in the record manager", name)
	}
	i := slices.IndexFunc(m.rings, func(r *ring) bool { return r.name == name })
	if i < 0 {
		if len(m.rings) >= maxOpen {
			return nil, fmt.Errorf("a program may use at most %d files", maxOpen)
		}
		i, m.rings = len(m.rings), append(m.rings, &ring{Manager: m, name: name})
	}
	var err error
	m.rings[i].file, err = m.job.Files.Open(name)
	return m.rings[i], err
}

// perform returns the code of the reply.
func (r *ring) perform(code word.Word, count int) (word.Word, error) {
	r.charge(0)
	if r.first >= r.limit || r.limit > r.job.Field.FL || min(r.in, r.out) < r.first || max(r.in, r.out) >= r.limit {
		return 0, fmt.Errorf("FIRST %o, IN %o, OUT %o and LIMIT %o are not a buffer within the field length",
			r.first, r.in, r.out, r.limit)
	}
	function, until := code&cioFunction, file.EOR
	if code&cioFileLevel == cioFileLevel {
		until = file.EOF
	}
	switch function {
	case cioRead, cioReadSkip:
		return r.read(function == cioReadSkip)
	case cioWrite, cioWriteRecord, cioWriteFile:
		return function, r.write(function, code&cioBinary != 0, until)
	}
	r.unread, r.line = nil, nil
	switch function {
	case cioSkipForward:
		return r.skip(count, until)
	case cioBackspace, cioSkipBack:
		r.in, r.out = r.first, r.first
		return function, r.skipBack(count, until)
	case cioRewind, cioUnload, cioReturn:
		r.in, r.out = r.first, r.first
		if function == cioRewind {
			return function, r.file.Rewind(r.task)
		}
		if file.IsStream(r.name) { // the job needs it to the end
			return function, nil
		}
		return function, r.job.Files.Return(r.task, r.name, true)
	}
	return 0, fmt.Errorf("there is no function %03o", function)
}

func (r *ring) advance(at word.Addr) word.Addr {
	if at+1 == r.limit {
		return r.first
	}
	return at + 1
}

func markReply(mark file.Mark) word.Word {
	return [...]word.Word{file.EOR: replyEOR, file.EOF: replyEOF, file.EOI: replyEOI}[mark]
}

// read fills the buffer, or stops at a separator. With skip, it passes over
// whatever of the section does not fit.
func (r *ring) read(skip bool) (word.Word, error) {
	for {
		if err := r.fill(); err != nil {
			return 0, err
		}
		if len(r.unread) > 0 && !skip {
			return cioRead, nil
		}
		rec, err := r.file.Read(r.task)
		if r.unread = nil; err != nil || rec.Mark != file.Data {
			return markReply(rec.Mark), err
		}
		r.charge(len(rec.Words))
		if r.unread, err = r.wordsOf(&rec); err != nil {
			return 0, err
		}
		if r.name == file.Console || r.name == file.Terminal { // each answer is a section
			return replyEOR, r.fill()
		}
	}
}

// fill puts as much of the unread record in the buffer as fits.
func (r *ring) fill() error {
	for ; len(r.unread) > 0 && r.advance(r.in) != r.out; r.in, r.unread = r.advance(r.in), r.unread[1:] {
		if err := r.job.Field.Write(r.in, r.unread[0]); err != nil {
			return err
		}
	}
	return nil
}

// wordsOf returns a binary record as it is, and text as a line of display code
// that ends with at least twelve zero bits.
func (r *ring) wordsOf(rec *file.Record) ([]word.Word, error) {
	if rec.Binary {
		return slices.Clone(rec.Words), nil
	}
	x, err := r.convert.Convert(rec)
	if err != nil {
		return nil, err
	}
	chars := charset.Display.Unpack(nil, x.Words, 0, layout.Trim(charset.Display, x))
	if len(chars) == 0 || chars[len(chars)-1] == 0 { // a last colon would be taken for the end
		chars = append(chars, charset.Display.Blank())
	}
	words := make([]word.Word, charset.Display.Words(len(chars)+2))
	charset.Display.Put(words, 0, chars)
	return words, nil
}

// write empties the buffer into the file, and ends a section or a file if asked.
func (r *ring) write(function word.Word, binary bool, level file.Mark) error {
	r.unread = nil
	wrote := r.out != r.in || len(r.line) > 0
	for r.out != r.in {
		w, err := r.job.Field.Read(r.out, 1)
		if err != nil {
			return err
		}
		r.line, r.out = append(r.line, w[0]), r.advance(r.out)
		if len(r.line) == maxLineWords || !binary && w[0]&terminator == 0 {
			if err := r.putLine(binary); err != nil {
				return err
			}
		}
	}
	if len(r.line) > 0 && (binary || function != cioWrite) {
		if err := r.putLine(binary); err != nil {
			return err
		}
	}
	switch {
	case function == cioWrite || r.name == file.Console || r.name == file.Terminal:
		return nil
	case function == cioWriteRecord:
		return r.file.Write(r.task, file.Record{Mark: level})
	case wrote:
		if err := r.file.Write(r.task, file.Record{Mark: file.EOR}); err != nil {
			return err
		}
	}
	return r.file.Write(r.task, file.Record{Mark: file.EOF})
}

func (r *ring) putLine(binary bool) error {
	rec := file.Record{Binary: true, Length: len(r.line) * charset.Display.PerWord(), Words: r.line}
	if !binary {
		chars := rec.Chars(nil)
		for len(chars) > 0 && chars[len(chars)-1] == 0 {
			chars = chars[:len(chars)-1]
		}
		rec = file.Line(charset.Display, chars)
	}
	r.charge(len(r.line))
	r.line = r.line[:0]
	return r.file.Write(r.task, rec)
}

// skip passes count separators that are at least as strong as until.
func (r *ring) skip(count int, until file.Mark) (word.Word, error) {
	for {
		rec, err := r.file.Read(r.task)
		r.charge(0)
		if rec.Mark >= until {
			count--
		}
		if err != nil || count == 0 || rec.Mark == file.EOI {
			return markReply(rec.Mark), err
		}
	}
}

// skipBack moves back to the start of a section or file, count times.
func (r *ring) skipBack(count int, until file.Mark) error {
	f, ok := r.file.(*disk.File)
	if !ok {
		return errors.New("only a file on disk can be moved backwards")
	}
	for moved := false; ; moved = true {
		rec, err := f.ReadBack(r.task)
		r.charge(0)
		if err != nil || rec.Mark == file.EOI {
			return err
		}
		if rec.Mark >= until && moved {
			if count--; count == 0 {
				_, err = f.Read(r.task)
				return err
			}
		}
	}
}
