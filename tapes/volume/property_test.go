package volume

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
	"github.com/greenbar-sim/greenbar/tapes"
)

func drawWords(t *rapid.T, n int) []word.Word {
	seed := rapid.Uint64().Draw(t, "seed")
	words := make([]word.Word, n)
	for i := range words {
		words[i] = word.Word(seed*uint64(i+1)*0x9E3779B97F4A7C15) & word.Mask
	}
	return words
}

// drawAny returns any record at all, often one that ends near the end of a block.
func drawAny(t *rapid.T) Record {
	if mark := rapid.IntRange(0, 9).Draw(t, "mark"); mark >= 8 {
		return Record{Mark: Mark(mark - 7)}
	}
	r := Record{
		Code:    charset.Set(rapid.IntRange(0, 2).Draw(t, "code")),
		Binary:  rapid.Bool().Draw(t, "binary"),
		Trimmed: rapid.Bool().Draw(t, "trimmed"),
		Spacing: rapid.Uint32Range(0, 5<<12).Draw(t, "spacing"),
	}
	r.Words = drawWords(t, rapid.SampledFrom([]int{0, 1, 2, 8, 254, 255, 508, 509, 510, 511, 512, 1022, 1500}).Draw(t, "words"))
	r.Length = max(0, len(r.Words)*r.Code.PerWord()-rapid.IntRange(0, 4).Draw(t, "short"))
	return r
}

func drawLine(code charset.Set, alphabet string, least, most int) func(*rapid.T) Record {
	return func(t *rapid.T) Record {
		n := rapid.SampledFrom([]int{least, (least + most) / 2, max(least, min(9, most)), max(least, most-1), most}).Draw(t, "length")
		text := []rune(strings.Repeat(rapid.StringOfN(rapid.RuneFrom([]rune(alphabet)), 1, 7, -1).Draw(t, "text"), n))[:n]
		return line(code, string(text))
	}
}

func drawBinary(t *rapid.T) Record {
	n := rapid.IntRange(1, 40).Draw(t, "words")
	return Record{Binary: true, Length: 10 * n, Words: drawWords(t, n)}
}

func exactly(r Record) string {
	return fmt.Sprint(r.Mark, r.Code, r.Binary, r.Trimmed, r.Spacing, r.Chars(nil))
}

// TestFilesBehaveAsLists writes, reads and rewinds at random, on short reels.
func TestFilesBehaveAsLists(t *testing.T) {
	const latin = "Az9 ,{~"
	for _, c := range []struct {
		parameters string
		draw       func(*rapid.T) Record
		view       func(Record) string
	}{
		{"", drawAny, exactly},
		{"KU", drawAny, exactly},
		{"RT=F,FL=12,RB=3,CV=EB", drawLine(charset.ASCII, latin, 12, 12), show},
		{"RT=F,FL=12,MBL=40,KU,CV=AS", drawLine(charset.ASCII, latin, 12, 12), show},
		{"RT=V,MBL=60,CV=EB", drawLine(charset.ASCII, latin, 0, 52), show},
		{"RT=V,MBL=60,CV=KANA", drawLine(charset.Kana, "Aｱﾝ¥ ", 0, 52), show},
		{"RT=D,MBL=60", drawLine(charset.ASCII, latin+"^", 0, 56), show},
		{"F=S,CV=BCD", drawLine(charset.Display, "A9 :;", 1, 5120), show},
		{"F=L,KU,CV=EB", drawLine(charset.ASCII, latin, 1, 6000), show},
		{"F=S,RT=S", drawBinary, exactly},
	} {
		t.Run(c.parameters, rapid.MakeCheck(func(t *rapid.T) {
			dev := newShelf(rapid.SampledFrom([]int{0, 1, 6}).Draw(t, "capacity"))
			s := spec(t, "W,"+c.parameters)
			f := Open(dev, s)
			var model []string
			at := 0
			read := func() {
				r, err := f.Read()
				if must(t, err); at == len(model) && r.Mark != EOI || at < len(model) && c.view(r) != model[at] {
					t.Fatalf("record %d of %d is wrong: %.80s", at, len(model), c.view(r))
				}
				at = min(at+1, len(model))
			}
			for _, op := range rapid.SliceOfN(rapid.IntRange(0, 19), 10, 50).Draw(t, "ops") {
				switch {
				case op < 9:
					r := c.draw(t)
					must(t, f.Write(r))
					model, at = append(model[:at], c.view(r)), at+1
				case op < 17:
					read()
				case op < 19:
					must(t, f.Rewind())
					at = 0
				default:
					must(t, f.Truncate())
					model = model[:at]
				}
			}
			must(t, f.Flush())
			if s.Labels != Unlabelled {
				s = Spec{} // the labels must say it all
			}
			for f, at = Open(dev, s), 0; at < len(model); {
				read()
			}
			read()
		}))
	}
}

func TestLinesOfTypeZ(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		dev := newShelf(rapid.SampledFrom([]int{0, 6}).Draw(t, "capacity"))
		one := rapid.OneOf(rapid.StringMatching(`(:?[A-Z;] ?){0,12}A`), rapid.SampledFrom([]string{"", "~eor", strings.Repeat("X", 5109), strings.Repeat("X", 5118)}))
		lines := append(rapid.SliceOfN(one, 1, 20).Draw(t, "lines"), "~eor", "~eof", "A:", "~eor")
		writeLines(t, Open(dev, spec(t, "RT=Z")), lines...)
		want := strings.Replace(strings.Join(lines, "|"), "|A:|", "|A: |", 1) // a blank guards a final colon
		if got, err := readLines(Open(dev, Spec{})); got != want || err != nil {
			t.Fatalf("got %.200s, %v", got, err)
		}
	})
}

func TestSeveralFilesOnShortReels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		parameters := rapid.SampledFrom([]string{"", "KU", "CV=EB", "KU,CV=AS"}).Draw(t, "parameters")
		dev := newShelf(rapid.SampledFrom([]int{0, 1, 7}).Draw(t, "capacity"))
		files := rapid.SliceOfN(rapid.SliceOfN(rapid.StringMatching("[A-Z]{1,5}"), 1, 6), 1, 4).Draw(t, "files")
		var all []string
		for _, lines := range files {
			writeLines(t, Open(dev, spec(t, "W,QN=9999,"+parameters)), lines...)
			all = append(all, strings.Join(lines, "|"))
		}
		if got, err := readLines(Open(dev, spec(t, parameters))); got != strings.Join(all, "|~eof|") || err != nil {
			t.Fatalf("all: %s, %v", got, err)
		}
		for i, want := range all {
			if got, err := readLines(Open(dev, spec(t, fmt.Sprintf("QN=%d,%s", i+1, parameters)))); got != want || err != nil {
				t.Fatalf("file %d: %s, %v", i+1, got, err)
			}
		}
	})
}

func TestIBlocksRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := drawWords(t, rapid.IntRange(0, iWords).Draw(t, "words"))
		frames := appendIBlock(nil, want, 0x123456, 3)
		got, number, level, err := parseIBlock(nil, frames)
		if n := len(want); 2*len(frames) != 15*n+12+3*(n%2) || err != nil || number != 0x123456 || level != 3 || !slices.Equal(got, want) {
			t.Fatalf("%d words in %d frames: block %x, level %d, %v", n, len(frames), number, level, err)
		}
	})
}

// FuzzRead reads any image in any way, and then adds to it.
func FuzzRead(f *testing.F) {
	ways := []string{"", "KU", "F=I", "RT=S", "F=I,RT=S", "RT=Z", "RT=V,CV=EB,CC=M", "RT=D", "FL=7", "QN=2", "FI=A", "F=S,RT=S"}
	for i, parameters := range []string{"", "KU", "RT=Z", "RT=V,CV=EB", "RT=D", "FL=7,RB=2", "KU,RT=V,CV=EB"} {
		reel := new(tapes.Reel)
		writeLines(f, Open(Single(reel, "FUZZ"), spec(f, "W,"+parameters)), "ONE", "~eor", "TWO", "~eof", "THREE")
		var image bytes.Buffer
		must(f, reel.Save(&image, tapes.Format{}))
		f.Add(image.Bytes(), uint8(0), uint8(i))
		f.Add(image.Bytes(), uint8(i), uint8(99))
	}
	f.Fuzz(func(t *testing.T, image []byte, way, reads uint8) {
		reel, err := tapes.Open(bytes.NewReader(image), int64(len(image)))
		if err != nil {
			return
		}
		file := Open(Single(reel, "FUZZ"), spec(t, ways[int(way)%len(ways)]))
		for range reads {
			r, err := file.Read()
			if err != nil {
				return
			}
			if len(r.Chars(nil)) != r.Length {
				t.Fatalf("a record of %d characters has %d words", r.Length, len(r.Words))
			}
			file.Frames()
		}
		if file.Write(line(charset.Display, "A")) == nil && file.Rewind() == nil {
			readLines(file)
		}
	})
}

func FuzzLabel(f *testing.F) {
	f.Add([]byte(ansi("HDR1NAME             SET   00010001000100 78021 99365 000000SYSTEM")))
	f.Add([]byte(ibm("HDR2V0191800137")))
	f.Fuzz(func(t *testing.T, frames []byte) {
		if l, ok := ParseLabel(frames); ok {
			l.layout()
			if text := l.String(); strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
				t.Fatalf("%q is not fit for a terminal", text)
			}
		}
	})
}
