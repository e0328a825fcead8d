package volume

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/tapes"
)

type fataler interface{ Fatalf(string, ...any) }

func must(t fataler, err error) {
	if err != nil {
		t.Fatalf("%v", err)
	}
}

// A shelf is a Device whose reels are full after so many blocks.
type shelf struct {
	single
	reels    []*tapes.Reel
	used     int
	capacity int
}

func newShelf(capacity int) *shelf {
	return &shelf{reels: []*tapes.Reel{{}}, used: 1, capacity: capacity}
}

func (s *shelf) Full() bool { return s.capacity > 0 && s.Position() >= s.capacity }

func (s *shelf) Write(b tapes.Block) error {
	s.used = slices.Index(s.reels, s.Reel) + 1
	return s.Reel.Write(b)
}

func (s *shelf) Load(n int, writing bool) (string, error) {
	if writing {
		s.reels = append(s.reels[:n], new(tapes.Reel))
	} else if n >= s.used {
		return "", ErrNoReel
	}
	s.Reel = s.reels[n]
	s.Rewind()
	return fmt.Sprint("REEL", n), nil
}

// spec reads parameters as on a LABEL card.
func spec(t fataler, parameters string) (s Spec) {
	for p := range strings.SplitSeq(parameters, ",") {
		switch key, value, _ := strings.Cut(p, "="); key {
		case "":
		case "W":
			s.New = true
		case "KU":
			s.Labels = Unlabelled
		case "KL":
			s.Labels = Labelled
		case "FI":
			s.Name = value
		case "QN":
			fmt.Sscan(value, &s.Sequence)
		default:
			known, err := s.Layout.Set(key, value)
			if must(t, err); !known {
				t.Fatalf("unknown parameter %s", p)
			}
		}
	}
	return s
}

func line(code charset.Set, text string) Record {
	chars := code.Printable(text)
	return Record{Code: code, Trimmed: true, Length: len(chars), Words: code.Pack(nil, chars)}
}

func show(r Record) string {
	if r.Mark != Data {
		return [...]string{"", "~eor", "~eof", "~eoi"}[r.Mark]
	}
	return r.Code.Decode(r.Chars(nil))
}

func writeLines(t fataler, f *File, lines ...string) {
	must(t, f.Truncate())
	for _, text := range lines {
		r := line(charset.ASCII, text)
		if mark := slices.Index([]string{"~eor", "~eof"}, text); mark >= 0 {
			r = Record{Mark: Mark(mark + 1)}
		}
		must(t, f.Write(r))
	}
	must(t, f.Flush())
}

// readLines returns the records up to the end, divided by bars.
func readLines(f *File) (string, error) {
	var lines []string
	for {
		r, err := f.Read()
		if err != nil || r.Mark == EOI {
			return strings.Join(lines, "|"), err
		}
		lines = append(lines, show(r))
	}
}

// reelOf makes a reel of blocks, of which "/" is a tape mark.
func reelOf(blocks ...string) *tapes.Reel {
	r := new(tapes.Reel)
	for _, b := range blocks {
		if b == "/" {
			r.Write(tapes.Block{Mark: true})
		} else {
			r.Write(tapes.Block{Data: []byte(b)})
		}
	}
	return r
}

func blocksOf(r *tapes.Reel) (blocks []string) {
	for r.Rewind(); ; {
		b, err := r.Read()
		if err == io.EOF {
			return blocks
		}
		blocks = append(blocks, map[bool]string{true: "/"}[b.Mark]+string(b.Data))
	}
}

func ansi(text string) string { return fmt.Sprintf("%-80s", text) }

func ebc(text string) string {
	frames, _ := charmap.CodePage037.NewEncoder().String(text)
	return frames
}

func ibm(text string) string { return ebc(ansi(text)) }
