package disk

import (
	"errors"
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A sequential file is a stream of words, in which each record follows a
// header word. These are the lowest bits of the header's fields.
const (
	lengthBit  = 0  // 21 bits: characters
	backBit    = 21 // 18 bits: words of the record before, with its header
	spacingBit = 39 // 15 bits
	codeBit    = 54 // 2 bits
	markBit    = 56 // 2 bits
	binaryBit  = 58
	trimmedBit = 59

	maxRecordWords = 200_000 // more than memory, and within both counts
)

var errMalformed = errors.New("its records are malformed")

// A position is a place between two records.
type position struct {
	word    int64
	back    int   // words of the record before, with its header
	records int64 // of data before it
}

func header(r *file.Record, back int) word.Word {
	h := word.Word(r.Length)<<lengthBit | word.Word(back)<<backBit | word.Word(r.Spacing&(1<<15-1))<<spacingBit |
		word.Word(r.Code&3)<<codeBit | word.Word(r.Mark&3)<<markBit
	if r.Binary {
		h |= 1 << binaryBit
	}
	if r.Trimmed {
		h |= 1 << trimmedBit
	}
	return h
}

// record reads into r the record that begins at a word, and returns the size
// of the one before it.
func (f *File) record(t *task.Task, at int64, r *file.Record) (back int, err error) {
	words, err := f.view(t, at)
	if err != nil {
		return 0, err
	}
	h := words[0]
	r.Mark, r.Code = file.Mark(h.Field(markBit, 2)), charset.Set(h.Field(codeBit, 2))
	r.Binary, r.Trimmed = h.Field(binaryBit, 1) != 0, h.Field(trimmedBit, 1) != 0
	r.Spacing, r.Length = abi.Spacing(h.Field(spacingBit, 15)), int(h.Field(lengthBit, 21))
	switch n := r.Code.Words(r.Length); {
	case at+int64(n) >= f.label.Words:
		err = errMalformed
	case n < len(words):
		r.Words = words[1 : 1+n : 1+n]
	default:
		r.Words, err = f.get(t, at+1, n)
	}
	return int(h.Field(backBit, 18)), err
}

// Read returns the next record.
func (f *File) Read(t *task.Task) (r file.Record, err error) {
	if err := f.needSequential(); err != nil {
		return r, err
	}
	if f.at.word >= f.label.Words {
		f.touched = true
		return file.Record{Mark: file.EOI}, nil
	}
	if _, err := f.record(t, f.at.word, &r); err != nil {
		return file.Record{}, err
	}
	f.pass(r.Mark, 1+len(r.Words))
	return r, nil
}

func (f *File) pass(mark file.Mark, size int) {
	f.at.word += int64(size)
	f.at.back = size
	if mark == file.Data {
		f.at.records++
	}
}

// ReadBack moves back over a record and returns it. At the beginning of the
// file it returns an EOI.
func (f *File) ReadBack(t *task.Task) (r file.Record, err error) {
	if err := f.needSequential(); err != nil || f.at.word == 0 {
		return file.Record{Mark: file.EOI}, err
	}
	at := f.at.word - int64(f.at.back)
	if at < 0 || f.at.back == 0 {
		return r, errMalformed
	}
	back, err := f.record(t, at, &r)
	if err != nil {
		return file.Record{}, err
	}
	f.at.word, f.at.back = at, back
	if r.Mark == file.Data {
		f.at.records--
	}
	return r, nil
}

// Write puts r at the position and ends the file there. If the disk is full,
// the records before r can still be read.
func (f *File) Write(t *task.Task, r file.Record) error {
	if f.at.word != f.label.Words || f.readOnly || f.spoilt != nil {
		if err := f.cut(t); err != nil {
			return err
		}
	}
	n := r.Code.Words(r.Length)
	if n > maxRecordWords {
		return fmt.Errorf("a record of %d words is longer than the %d that a disk file allows", n, maxRecordWords)
	}
	if need := blocksFor(f.at.word + int64(n) + 1); need > len(f.blocks) {
		if err := f.extend(need); err != nil {
			return err
		}
		if need > bufferBlocks { // a file of some size gets whole buffers in one piece, if there is room
			_ = f.extend((need + bufferBlocks - 1) &^ (bufferBlocks - 1))
		}
	}
	if err := f.append(t, header(&r, f.at.back), r.Words[:n]); err != nil {
		return err
	}
	f.pass(r.Mark, 1+n)
	f.label.Last = 1 + n
	if r.Mark == file.Data {
		f.label.note(&r)
	}
	return nil
}

func (f *File) append(t *task.Task, header word.Word, words []word.Word) error {
	at := f.at.word
	if f.buf != nil && f.buf.cur.dirty {
		if b := f.buf.cur; at-b.base+int64(len(words)) < int64(len(b.words)) {
			b.words[at-b.base] = header
			copy(b.words[at-b.base+1:], words)
			f.label.Words = at + 1 + int64(len(words))
			return nil
		}
	}
	if err := f.put(t, at, []word.Word{header}); err != nil {
		return err
	}
	return f.put(t, at+1, words)
}

func (l *Label) note(r *file.Record) {
	if l.Records == 0 {
		l.Code, l.Shortest, l.Longest, l.Uneven = r.Code, r.Length, r.Length, false
	}
	l.Records++
	l.Shortest, l.Longest = min(l.Shortest, r.Length), max(l.Longest, r.Length)
	l.Uneven = l.Uneven || r.Trimmed || r.Code != l.Code
}

// cut ends the file at the position.
func (f *File) cut(t *task.Task) error {
	if f.at.word == 0 {
		return f.Truncate(t)
	}
	if err := errors.Join(f.Writable(), f.flush(t)); err != nil {
		return err
	}
	f.label.Words, f.label.Last, f.label.Records = f.at.word, f.at.back, f.at.records
	f.changed = true
	f.trim()
	return nil
}

// Rewrite replaces the words of the record just read with as many others.
func (f *File) Rewrite(t *task.Task, words []word.Word) error {
	if err := errors.Join(f.Writable(), f.needSequential()); err != nil {
		return err
	}
	if len(words) != f.at.back-1 {
		return errors.New("a record cannot be rewritten with another length")
	}
	return f.put(t, f.at.word-int64(len(words)), words)
}

// Rewind finishes any writing, gives up the buffers and goes to the beginning.
func (f *File) Rewind(t *task.Task) error {
	err := f.flush(t)
	f.idle(t)
	f.at = position{}
	return err
}

// SkipToEnd moves to the end of information.
func (f *File) SkipToEnd() { f.at = position{f.label.Words, f.label.Last, f.label.Records} }

// Shed frees the space of the records already read, in a file that is being
// read once and will then be released.
func (f *File) Shed() {
	passed := int(f.at.word&^int64(f.window-1)) / BlockWords
	for n := passed - 1; n >= 0 && f.blocks[n] != nowhere; n-- {
		f.sys.drop(f.blocks[n])
		f.blocks[n] = nowhere
	}
}
