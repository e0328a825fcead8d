package volume

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/tapes"
)

// Read returns the next record, whose Words last until the next call.
func (f *File) Read() (r Record, err error) {
	if f.state == reading && f.err == nil && f.pending == nil {
		if ok, err := f.codec.next(&f.record); err != nil {
			return r, f.fail(f.head.fault(err))
		} else if ok {
			return f.record, nil
		}
	}
	if err := f.Flush(); err != nil {
		return r, err
	}
	if err := f.Seek(); err != nil {
		return r, err
	}
	if f.pending != nil {
		r, f.pending = *f.pending, nil
		return r, nil
	}
	if f.state == atEnd || !f.exists {
		return Record{Mark: EOI}, nil
	}
	r, err = f.readOn()
	return r, f.fail(err)
}

// readOn loads blocks until one yields a record, or the file ends.
func (f *File) readOn() (Record, error) {
	for {
		p, ok, err := f.nextBlock()
		switch {
		case err != nil:
			return Record{}, err
		case !ok:
			return f.endFile()
		case p.Bad && !f.spec.AcceptBad:
			return Record{}, &tapes.DamageError{Offset: p.offset, Err: errors.New("the block was read with a parity error when the image was made")}
		case p.Bad:
			f.spec.note("the block at byte %d has a parity error", p.offset)
		}
		if f.codec == nil {
			err = f.chooseCodec(p.Data)
		}
		if err == nil {
			f.state, f.last = reading, place{f.head.at.reel, f.head.at.block - 1}
			err = f.codec.load(p.Data, f.blocks-1)
		}
		if err == nil {
			ok, err = f.codec.next(&f.record)
		}
		if err != nil {
			return Record{}, f.head.fault(err)
		}
		if ok {
			return f.record, nil
		}
	}
}

// stated returns the layout that the Spec and the labels give the file.
func (f *File) stated() Layout {
	if f.hdr2 == (Label{}) {
		return f.spec.Layout
	}
	return f.spec.Layout.over(f.hdr2.layout())
}

// chooseCodec settles the layout, looking at the first block where it must.
func (f *File) chooseCodec(first []byte) error {
	l := f.stated()
	if l.format == 0 && l.kind != fixed {
		if _, _, _, err := parseIBlock(nil, first); err == nil && !f.spec.Layout.coded() {
			l = Layout{format: 'I', kind: f.spec.kind}
		}
	}
	l.settleFormat()
	if n := f.hdr1.number(fileSection); n > 1 && l.format == 'I' && l.kind == counted {
		return fmt.Errorf("this is section %d: %w", n, ErrLaterSection)
	} else if n > 1 {
		f.spec.note("file %d begins on an earlier reel: this is its section %d", f.sequence, n)
	}
	if l.format == 'I' {
		f.layout, f.codec = l, &wordCodec{out: (*fileSink)(f), kind: l.kind, note: f.spec.note, strict: f.ours()}
		return nil
	}
	l.format = cmp.Or(l.format, 'L')
	switch {
	case l.kind == anyKind && l.recordLength > 0:
		l.kind = fixed
	case l.kind == anyKind:
		l.kind = undefined
	case l.kind == fixed && l.recordLength == 0:
		return errors.New("records of type F need a length: give FL")
	}
	if l.code == anyCode {
		l.code = f.guess(first, l.kind)
	}
	if l.code == ebcdic && f.spec.Text == charset.Kana {
		l.code = kana
	}
	f.layout, f.codec = l, newFrameCodec((*fileSink)(f), l)
	return nil
}

// guess picks the code of a file that does not state one.
func (f *File) guess(first []byte, k kind) frameCode {
	switch {
	case f.labelled && f.hdr1.EBCDIC:
		return ebcdic
	case f.labelled, k == binary:
		return ascii
	}
	code := guessCode(first)
	if code != f.guessed {
		f.spec.note("file %d has no label to give its code, and is read as %s", f.sequence, code)
	}
	f.guessed = code
	return code
}

// endFile follows a file's last block: with EOF if the next file is to be read.
func (f *File) endFile() (Record, error) {
	if f.codec != nil && f.codec.partial() {
		return Record{}, f.head.fault(errors.New("the file ends in the middle of a record"))
	}
	if !f.chosen() {
		next, err := f.readHeader(f.sequence + 1)
		if err != nil {
			return Record{}, err
		}
		if next.exists {
			f.entry, f.state = next, atStart
			return Record{Mark: EOF}, nil
		}
	}
	f.state = atEnd
	return Record{Mark: EOI}, nil
}

// nextBlock returns the file's next block of data, changing reels as needed.
// At the end of the file it passes the trailer labels, and reports false.
func (f *File) nextBlock() (p passed, ok bool, err error) {
	for more := true; more && err == nil; {
		f.end = f.head.at
		if p, err = f.head.read(); err != nil {
			break
		}
		if !p.Mark && !p.blank {
			f.blocks++
			return p, true, nil
		}
		more, err = f.endSection(p.blank)
	}
	return p, false, err
}

// endSection passes what follows the data on one reel, and reports whether the
// file goes on, on the next.
func (f *File) endSection(blank bool) (more bool, err error) {
	p, err := f.head.peek()
	if err != nil {
		return false, err
	}
	f.unclosed = blank || f.labelled && p.blank
	l, ok := p.label()
	trailer := ok && (l.ID() == "EOF1" || l.ID() == "EOV1")
	switch {
	case trailer && (f.labelled || f.layout.format == 'I' || l.field(fileSystem) == system && l.field(fileSet) == ""):
		return f.readTrailer(l)
	case f.labelled && p.blank && f.ours():
		return false, f.head.fault(errors.New("the image stops after this block, before the end of the file"))
	case f.labelled && p.blank:
		f.spec.note("the image stops in file %d, with no EOF1 label", f.sequence)
		return false, nil
	case f.labelled:
		f.head.read()
		return false, f.head.fault(errors.New("no EOF1 label follows the file: LB=KU reads a reel regardless of labels"))
	}
	if over, err := f.reelOver(); !over && !blank || err != nil {
		return false, err
	}
	if err = f.readNextReel(); errors.Is(err, ErrNoReel) {
		return false, nil
	}
	return true, err
}

func (f *File) readTrailer(l Label) (more bool, err error) {
	f.head.read()
	// Some systems leave the count at zero.
	if n := l.number(fileBlocks); n != f.blocks%countLimit && (n != 0 || f.ours()) {
		return false, f.head.fault(fmt.Errorf("the %s label counts %d blocks, and there are %d", l.ID(), n, f.blocks))
	}
	for p := (passed{}); !p.Mark && !p.blank; {
		if p, err = f.head.read(); err != nil {
			return false, err
		}
	}
	if l.ID() == "EOF1" {
		return false, nil
	}
	if err = f.readNextReel(); errors.Is(err, ErrNoReel) {
		err = fmt.Errorf("file %d goes on on another reel, and %w", f.sequence, err)
	}
	return true, err
}

// readNextReel goes to the data of the file's next section.
func (f *File) readNextReel() error {
	if err := f.head.load(f.head.at.reel+1, false); err != nil {
		return err
	}
	f.blocks = 0
	if f.section++; !f.labelled {
		return nil
	}
	if err := f.readVolume(); err != nil {
		return err
	}
	e, err := f.readHeader(f.sequence)
	if err == nil && (!f.labelled || !e.exists || e.section != f.section || e.hdr1.field(fileName) != f.hdr1.field(fileName)) {
		err = fmt.Errorf("the reel does not hold section %d of file %d %s", f.section, f.sequence, f.hdr1.field(fileName))
	}
	return err
}

// NextReel leaves the rest of the present reel. In reading, the next record is
// the first that ends on a later reel, unless the file ends before.
func (f *File) NextReel() error {
	if f.state == writing {
		return f.fail(f.closeReel())
	}
	for reel := f.head.at.reel; ; {
		r, err := f.Read()
		if err != nil {
			return err
		}
		if r.Mark >= EOF || f.head.at.reel != reel {
			f.pending = &r
			return nil
		}
	}
}
