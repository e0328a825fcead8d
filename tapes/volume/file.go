package volume

import (
	"errors"
	"fmt"
	"strings"
)

// A codec puts records into blocks, and takes them out.
type codec interface {
	// load takes the next block, which has the given number in its section.
	load(frames []byte, number int) error
	// next reports false when it needs another block.
	next(r *Record) (bool, error)
	// partial reports whether a record has been begun and not ended.
	partial() bool
	// reopen turns to writing after the last record read. It reports whether
	// the last block loaded has to be written again.
	reopen() (rewrite bool)
	put(r Record) error
	flush() error
}

// A sink takes a codec's blocks.
type sink interface {
	// ready makes room for a block, and returns the number it will have.
	ready() (int, error)
	block(frames []byte) error
}

// A state is where a File stands.
type state uint8

const (
	unsought state = iota // at the beginning, but the tape has yet to be moved there
	atStart               // before the first record of a file, or where a new one would go
	reading
	atEnd
	writing
)

// An entry is one file of a reel.
type entry struct {
	exists     bool
	sequence   int
	start      place // of its HDR1, or its first block
	last       place // of the last block given to the codec
	end        place // of the mark after its data, once that has been reached
	hdr1, hdr2 Label // zero where absent
	section    int   // from 1
	blocks     int   // of data, so far in this section
	layout     Layout
	codec      codec // nil until the first block
	fresh      bool  // it was written through this File
}

// ours reports whether Greenbar wrote the file's labels.
func (e *entry) ours() bool { return strings.HasPrefix(e.hdr1.field(fileSystem), system) }

// A File is a sequence of records on a set of reels, with a position. After an
// error it repeats the error until it is rewound.
type File struct {
	spec  Spec
	head  head
	state state
	err   error

	firstVSN string
	labelled bool
	unclosed bool  // the last file lacks its closing marks and labels
	vol1     Label // zero if the reel has none
	entry
	absent  error   // why there is no file to read
	record  Record  // the last one read
	pending *Record // read while seeking the next reel
	guessed frameCode

	owed   int // EOFs that take effect only if more is written
	spacer spacer
}

// Open returns the file that spec describes. It does not yet move the tape.
func Open(dev Device, spec Spec) *File { return &File{spec: spec, head: head{dev: dev}} }

func (f *File) fail(err error) error {
	if err != nil {
		f.err = err
	}
	return err
}

// Seek moves the tape to the file now, if the File stands at its beginning. It
// fails where the first Read would, for want of the file.
func (f *File) Seek() error {
	if err := f.seekStart(); err != nil {
		return err
	}
	return f.absent
}

func (f *File) seekStart() error {
	if f.err == nil && f.state == unsought {
		f.fail(f.locate())
	}
	return f.err
}

// Rewind finishes any writing, and goes to the beginning of the file.
func (f *File) Rewind() error {
	if f.state == atStart && f.err == nil && (f.sequence == 1 || f.chosen()) {
		return nil
	}
	var err error
	if f.state == writing {
		err = f.Flush()
	}
	f.state, f.err, f.pending = unsought, nil, nil
	if err == nil && (f.head.at != place{} || len(f.head.ahead) > 0) {
		err = f.head.load(0, false)
	}
	return err
}

// Frames returns the last record read as it lay on the tape, without any length
// field or control word. In I format that is its words, as a stream of bits.
func (f *File) Frames() []byte {
	if c, ok := f.codec.(*frameCodec); ok {
		return c.record
	}
	return packWords(nil, f.record.Words)
}

func (f *File) chosen() bool { return f.spec.Sequence > 0 || f.spec.Name != "" && !f.spec.New }

// locate goes from the load point to the start of the wanted file, or to where
// a file would be added.
func (f *File) locate() error {
	if err := f.head.load(0, false); err != nil {
		return err
	}
	f.state, f.absent, f.unclosed, f.firstVSN = atStart, nil, false, f.head.vsn
	if err := f.readVolume(); err != nil {
		return err
	}
	var names []string
	for sequence := 1; ; sequence++ {
		e, err := f.readHeader(sequence)
		if err != nil {
			return err
		}
		if f.entry = e; !e.exists || f.wanted() {
			break
		}
		if len(names) < 8 && f.labelled {
			names = append(names, fmt.Sprintf("%d %s", sequence, e.hdr1.field(fileName)))
		}
		if err := f.skipFile(); err != nil {
			return err
		}
	}
	if !f.exists && f.chosen() && !f.spec.New && f.spec.Sequence != Append {
		f.absent = f.explainAbsence(names)
	}
	return nil
}

func (f *File) wanted() bool {
	if f.spec.Sequence > 0 && f.spec.Sequence != f.sequence {
		return false
	}
	return f.spec.Name == "" || f.spec.New || !f.labelled || strings.EqualFold(f.hdr1.field(fileName), shortName(f.spec.Name))
}

func (f *File) explainAbsence(names []string) error {
	wanted := f.spec.Name
	if f.spec.Sequence > 0 {
		wanted = strings.TrimSpace(fmt.Sprintf("%d %s", f.spec.Sequence, wanted))
	}
	has := fmt.Sprint(f.sequence - 1)
	if len(names) > 0 {
		has += ": " + strings.Join(names, ", ")
	}
	return fmt.Errorf("%w %s; the reel has %s", ErrAbsent, wanted, has)
}

// readVolume passes the labels at the load point, and learns whether there are any.
func (f *File) readVolume() error {
	f.labelled, f.vol1 = false, Label{}
	if f.spec.Labels == Unlabelled {
		return nil
	}
	for {
		p, err := f.head.read()
		if err != nil {
			return err
		}
		l, ok := p.label()
		switch id := l.ID(); {
		case ok && id == "VOL1" && !f.labelled:
			f.labelled, f.vol1 = true, l
			continue
		case ok && f.labelled && (id[0] == 'V' || strings.HasPrefix(id, "UVL")):
			continue
		case p.blank, ok && id == "HDR1":
			f.labelled = true
		}
		f.head.unread(p)
		if !f.labelled && f.spec.Labels == Labelled && !f.spec.New {
			return errors.New("the reel has no labels: use LB=KU")
		}
		return nil
	}
}

// readHeader passes the labels before a file's data, if there is a file.
func (f *File) readHeader(sequence int) (entry, error) {
	e := entry{sequence: sequence, start: f.head.at, section: 1}
	if !f.labelled {
		over, err := f.reelOver()
		e.exists = !over
		return e, err
	}
	for {
		p, err := f.head.read()
		if err != nil {
			return e, err
		}
		l, ok := p.label()
		switch id := l.ID(); {
		case p.blank || p.Mark:
			// A reel that has only been initialised has a HDR1 of zeros.
			e.exists = e.exists && strings.Trim(string(e.hdr1.text[4:]), "0") != ""
			return e, nil
		case ok && id == "HDR1" && !e.exists:
			e.exists, e.hdr1, e.section = true, l, max(1, l.number(fileSection))
		case ok && id == "HDR2" && e.exists:
			e.hdr2 = l
		case !ok || !e.exists:
			return e, f.head.fault(fmt.Errorf("a block of %d frames stands where a header label belongs: LB=KU reads a reel regardless of labels", len(p.Data)))
		}
	}
}

// reelOver reports whether no more than one tape mark lies ahead.
func (f *File) reelOver() (bool, error) {
	p, err := f.head.read()
	if err != nil || p.blank {
		return p.blank, err
	}
	defer f.head.unread(p)
	if !p.Mark {
		return false, nil
	}
	next, err := f.head.peek()
	return next.blank, err
}

func (f *File) skipFile() error {
	for {
		if _, ok, err := f.nextBlock(); !ok {
			return err
		}
	}
}
