package site

import (
	"bytes"
	"io"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor"
)

// Paper receives one listing. Text is UTF-8 without trailing blanks or control
// characters, and lasts only until the call returns.
type Paper interface {
	Line(text []byte)       // the next line, which may be empty
	Overstrike(text []byte) // more ink on the last line
	Page()                  // a new page; not called for the first
	End()
}

// A feed is the paper in one printer. It passes lines on to the copies of the
// listing in hand.
type feed struct {
	copies  []Paper
	open    bool
	muted   bool
	inked   bool // the listing has a line
	newPage bool
}

func (f *feed) Line(text []byte) {
	if f.muted {
		return
	}
	for _, p := range f.copies {
		if f.newPage && f.inked {
			p.Page()
		}
		p.Line(text)
	}
	f.newPage, f.inked = false, true
}

func (f *feed) Overstrike(text []byte) {
	for _, p := range f.copies {
		if !f.muted {
			p.Overstrike(text)
		}
	}
}

func (f *feed) Page() {
	for _, p := range f.copies {
		if !f.muted {
			p.Page()
		}
	}
}

func (r *Room) printing(unit int, job *Job, part monitor.Part) {
	f := r.feeds[unit]
	if !f.open {
		f.open = true
		if r.text.w != nil {
			f.copies = append(f.copies, r.text.listing())
		}
		if r.opt.Paper != nil {
			f.copies = append(f.copies, r.opt.Paper(job))
		}
	}
	f.newPage, f.muted = true, r.opt.Bare && part != monitor.Body
}

func (r *Room) printed(unit int, _ *Job) {
	for _, p := range r.feeds[unit].copies {
		p.End()
	}
	*r.feeds[unit] = feed{}
}

// TextPaper returns Paper that writes to w as Options.Listings is written.
func TextPaper(w io.Writer) Paper { return (&textStream{w: w}).listing() }

// A textStream puts listings on one writer in the order that they began. The
// oldest is written as it is printed, and the others wait their turn.
type textStream struct {
	w       io.Writer
	waiting []*textListing
	used    bool
	err     error
}

type textListing struct {
	stream *textStream
	text   []byte
	last   int // where the last line begins in text; it may yet be overstruck
	begun  bool
	ended  bool
}

func (s *textStream) listing() *textListing {
	l := &textListing{stream: s}
	s.waiting = append(s.waiting, l)
	return l
}

// drain writes all that can no longer change.
func (s *textStream) drain() {
	for len(s.waiting) > 0 {
		l := s.waiting[0]
		if l.last > 0 && s.err == nil {
			if s.used && !l.begun {
				_, s.err = s.w.Write([]byte{'\f'})
			}
			if s.used, l.begun = true, true; s.err == nil {
				_, s.err = s.w.Write(l.text[:l.last])
			}
		}
		l.text, l.last = l.text[:copy(l.text, l.text[l.last:])], 0
		if !l.ended {
			return
		}
		s.waiting = s.waiting[1:]
	}
}

func (l *textListing) Line(text []byte) {
	l.last = len(l.text)
	l.text = append(append(l.text, text...), '\n')
	if l.stream.waiting[0] == l {
		l.stream.drain()
	}
}

func (l *textListing) Page() {
	l.text = append(l.text, '\f')
	l.last = len(l.text)
}

// Overstrike merges the two strikes where no column has two different
// characters. Otherwise it joins them with a carriage return.
func (l *textListing) Overstrike(text []byte) {
	under := bytes.TrimSuffix(l.text[l.last:], []byte{'\n'})
	line, ok := merge(under, text)
	if !ok {
		line = bytes.Join([][]byte{under, text}, []byte{'\r'})
	}
	l.text = append(append(l.text[:l.last], line...), '\n')
}

func (l *textListing) End() {
	l.ended, l.last = true, len(l.text)
	l.stream.drain()
}

// columns gives a rune for each column of text; the second of a syllable is 0.
func columns(text []byte) (cols []rune) {
	for _, r := range string(text) {
		if cols = append(cols, r); charset.Width(r) == 2 {
			cols = append(cols, 0)
		}
	}
	return cols
}

func merge(under, over []byte) (line []byte, ok bool) {
	long, short := columns(under), columns(over)
	if len(long) < len(short) {
		long, short = short, long
	}
	for i, r := range long {
		switch {
		case r == '\r':
			return nil, false
		case i >= len(short) || short[i] == ' ' || short[i] == r:
		case r == ' ':
			r = short[i]
		default:
			return nil, false
		}
		if r != 0 {
			line = append(line, string(r)...)
		}
	}
	return line, true
}
