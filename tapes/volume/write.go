package volume

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// Write puts r at the position, and ends the file and the reel there. Outside I
// format an EOR only ends a block, and an EOF begins a new file if more follows.
func (f *File) Write(r Record) error {
	if err := f.Truncate(); err != nil {
		return err
	}
	return f.fail(f.put(r))
}

// Truncate ends the file and the reel at the position, as a Write would.
func (f *File) Truncate() error {
	if f.state == writing && f.err == nil {
		return nil
	}
	if err := f.seekStart(); err != nil {
		return err
	}
	if expires := f.hdr1.date(fileExpires); f.exists && !f.fresh && !f.spec.Today.IsZero() && expires.After(f.spec.Today) {
		return fmt.Errorf("file %d %s may not be overwritten until it expires, on %s", f.sequence, f.hdr1.field(fileName), expires.Format(time.DateOnly))
	}
	if n := f.spec.Sequence; !f.exists && n > f.sequence && n != Append {
		return fmt.Errorf("file %d cannot be written: the reel has %d", n, f.sequence-1)
	}
	if !f.exists && f.unclosed {
		return fmt.Errorf("file %d cannot be written: the image stops in the file before it", f.sequence)
	}
	var err error
	if f.codec == nil {
		err = f.replace()
	} else {
		err = f.resume()
	}
	if err == nil {
		f.state, f.absent, f.pending, f.fresh = writing, nil, nil, true
	}
	return f.fail(err)
}

// replace prepares to write the file anew, from its header labels on.
func (f *File) replace() (err error) {
	layout := f.spec.Layout
	if !f.spec.New {
		layout = f.stated()
	}
	if layout.kind == spanned {
		layout.kind = decimal
	}
	if layout.prefix = 0; layout.code == ebcdic && f.spec.Text == charset.Kana {
		layout.code = kana
	}
	if layout.code == anyCode && layout.format != 'I' && (layout.format != 0 || layout.coded()) && (f.vol1.EBCDIC || f.spec.Text == charset.Kana) {
		layout.code = map[bool]frameCode{false: ebcdic, true: kana}[f.spec.Text == charset.Kana]
	}
	if f.layout, err = layout.forWriting(); err != nil {
		return err
	}
	if f.spec.Sequence == Append {
		f.spec.Sequence = f.sequence
	}
	if f.sequence == 1 && f.spec.New && f.spec.Labels != Unlabelled {
		f.labelled = true
	}
	// The first file decides whether a reel's labels are IBM's or ANSI's.
	inEBCDIC := f.layout.code == ebcdic || f.layout.code == kana
	if f.sequence == 1 && (f.vol1 == Label{} || f.layout.format != 'I' && f.vol1.EBCDIC != inEBCDIC) {
		f.start, f.vol1 = place{}, Label{EBCDIC: inEBCDIC}
	}
	return f.head.seek(f.start)
}

// resume prepares to write after the last record read.
func (f *File) resume() (err error) {
	if c, ok := f.codec.(*frameCodec); ok {
		if c.kind == spanned || c.prefix > 0 {
			return errors.New("an ANSI file with spanned records or block prefixes cannot be added to")
		}
		if c.Layout, err = c.Layout.forWriting(); err != nil {
			return err
		}
	}
	to := place{f.last.reel, f.last.block + 1}
	switch rewrite := f.codec.reopen(); {
	case f.state == atEnd:
		to = f.end
	case rewrite:
		to = f.last
		f.blocks--
	}
	return f.head.seek(to)
}

func (f *File) put(r Record) error {
	if r.Mark == EOI {
		return errors.New("the end of information cannot be written")
	}
	if r.Mark == Data && (r.Code > charset.Kana || r.Length < 0 || len(r.Words) < r.Code.Words(r.Length)) {
		return errors.New("a record has fewer words than its length needs")
	}
	if f.layout.format != 'I' && r.Mark != Data {
		if r.Mark == EOF {
			f.owed++
		}
		if f.codec == nil {
			return nil
		}
		return f.codec.put(r)
	}
	if err := f.begin(r, 0); err != nil {
		return err
	}
	if c, ok := f.codec.(*wordCodec); r.Spacing == 0 || r.Binary || ok && c.kind == counted {
		return f.codec.put(r)
	}
	return f.spacer.expand(r, f.codec.put)
}

// begin turns all but spare of the owed EOFs into files, and sees that the
// present file has its header labels. They describe the record r.
func (f *File) begin(r Record, spare int) error {
	for {
		if f.codec == nil {
			if err := f.writeHeader(r); err != nil {
				return err
			}
		}
		if f.owed <= spare {
			return nil
		}
		if err := f.writeTrailer("EOF"); err != nil {
			return err
		}
		f.owed--
		f.entry = entry{sequence: f.sequence + 1, start: f.head.at, layout: f.layout, hdr1: f.hdr1, fresh: true}
	}
}

func (f *File) writeHeader(first Record) error {
	f.exists, f.section, f.blocks, f.spacer = true, 1, 0, spacer{}
	text := f.spec.Text
	if first.Mark == Data && !first.Binary {
		text = first.Code
	}
	if f.layout.format == 'I' {
		f.codec = &wordCodec{out: (*fileSink)(f), kind: f.layout.kind}
	} else {
		if first.Spacing != 0 {
			f.layout.control = 'A'
		}
		f.layout.padded = f.labelled && !f.vol1.EBCDIC && f.layout.code == ascii
		f.codec = newFrameCodec((*fileSink)(f), f.layout)
	}
	f.hdr1, f.hdr2 = f.newHeader(), f.layout.label(f.vol1.EBCDIC, text)
	return f.writeLabels()
}

func (f *File) newHeader() Label {
	name := f.spec.Name
	if name == "" && !f.spec.New {
		name = f.hdr1.field(fileName)
	}
	l := newLabel("HDR1", f.vol1.EBCDIC)
	l.put(fileName, shortName(name))
	if f.labelled {
		l.put(fileSet, cmp.Or(f.spec.Set, f.firstVSN))
	}
	l.putNumber(fileSection, 1)
	l.putNumber(fileSequence, f.sequence)
	l.putNumber(fileGeneration, max(f.spec.Generation, 1))
	l.putNumber(fileVersion, f.spec.Version)
	l.putDate(fileCreated, f.spec.Today)
	l.putDate(fileExpires, f.spec.Expires)
	l.putNumber(fileBlocks, 0)
	l.put(fileSystem, system)
	if l.EBCDIC {
		l.put(fileSecurity, "0")
	}
	return l
}

// writeLabels writes the labels that come before a section of the file.
func (f *File) writeLabels() error {
	if !f.labelled {
		return nil
	}
	if f.head.at.block == 0 {
		f.vol1 = newLabel("VOL1", f.vol1.EBCDIC)
		if f.vol1.put(volSerial, f.head.vsn); f.vol1.EBCDIC {
			f.vol1.put(volSecurity, "0")
		} else {
			f.vol1.put(volLevel, "3")
		}
		if err := f.head.write(f.vol1.frames()); err != nil {
			return err
		}
		if f.section == 1 {
			f.start = f.head.at
		}
	}
	return f.head.write(append(f.labelGroup("HDR", 0), nil)...)
}

// labelGroup returns the file's labels as HDR, EOV or EOF.
func (f *File) labelGroup(kind string, blocks int) [][]byte {
	first, second := f.hdr1, f.hdr2
	if first == (Label{}) {
		first = f.newHeader()
	}
	first.put(labelID, kind+"1")
	first.putNumber(fileSection, f.section)
	first.putNumber(fileBlocks, blocks)
	if second == (Label{}) || !f.labelled {
		return [][]byte{first.frames()}
	}
	second.put(labelID, kind+"2")
	return [][]byte{first.frames(), second.frames()}
}

// writeTrailer closes a section with EOF or EOV labels. As in NOS, a file in I
// format has the first of them even on an unlabelled reel.
func (f *File) writeTrailer(kind string) error {
	f.end = f.head.at
	blocks := [][]byte{nil}
	if f.labelled || f.layout.format == 'I' {
		blocks = append(append(blocks, f.labelGroup(kind, f.blocks)...), nil)
	}
	return f.head.write(blocks...)
}

// closeReel ends the present reel at a program's wish.
func (f *File) closeReel() error {
	if f.err != nil {
		return f.err
	}
	if err := f.begin(Record{Mark: EOI}, 0); err != nil {
		return err
	}
	if err := f.codec.flush(); err != nil {
		return err
	}
	return f.changeReel()
}

func (f *File) changeReel() error {
	if err := f.writeTrailer("EOV"); err != nil {
		return err
	}
	if err := f.head.write(nil); err != nil {
		return err
	}
	if err := f.head.load(f.head.at.reel+1, true); err != nil {
		return err
	}
	f.section, f.blocks = f.section+1, 0
	return f.writeLabels()
}

// Flush finishes any writing, so that the reel is whole. The position is then
// the end of information.
func (f *File) Flush() error {
	if f.state != writing || f.err != nil {
		return f.err
	}
	err := f.begin(Record{Mark: EOI}, 1)
	if err == nil {
		err = f.codec.flush()
	}
	if err == nil {
		err = f.writeTrailer("EOF")
	}
	if err == nil {
		err = f.head.write(nil)
	}
	f.state, f.owed = atEnd, 0
	return f.fail(err)
}

// A fileSink is a File as its codec sees it.
type fileSink File

func (s *fileSink) ready() (int, error) {
	if s.head.dev.Full() && s.blocks > 0 {
		if err := (*File)(s).changeReel(); err != nil {
			return 0, err
		}
	}
	return s.blocks, nil
}

func (s *fileSink) block(frames []byte) error {
	s.blocks++
	return s.head.write(frames)
}
