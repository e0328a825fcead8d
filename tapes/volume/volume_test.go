package volume

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
	"github.com/greenbar-sim/greenbar/tapes"
	"github.com/greenbar-sim/greenbar/testdata/need"
)

func sample(t *testing.T, name string) Device {
	image, err := os.ReadFile(need.Shared(t, "samples/"+name))
	must(t, err)
	reel, err := tapes.Open(bytes.NewReader(image), int64(len(image)))
	must(t, err)
	return Single(reel, "")
}

func TestIBMSample(t *testing.T) {
	var notes []string
	f := Open(sample(t, "ibm-labelled-1978.tap"), Spec{Name: ".BLP.TRACE.LINSY2", Note: func(s string) { notes = append(notes, s) }})
	controls := map[string]int{}
	for {
		r, err := f.Read()
		if must(t, err); r.Mark == EOI {
			break
		}
		controls[fmt.Sprintf("%.1s%d", show(r), r.Length)]++
	}
	if got := fmt.Sprint(controls, notes); got != "map[ 133:408 -133:15 0133:37 1133:8] [the image stops in file 1, with no EOF1 label]" {
		t.Error(got)
	}
}

func TestOtherSamples(t *testing.T) {
	if got, err := readLines(Open(sample(t, "ansi-empty-volume.tap"), spec(t, "KL"))); got != "" || err != nil {
		t.Errorf("the empty volume holds %q, %v", got, err)
	}
	for _, format := range []string{"I", "S"} {
		_, err := readLines(Open(sample(t, "four-big-blocks.aws"), spec(t, "F="+format)))
		if err == nil || !strings.Contains(err.Error(), "20480 frames is too long for "+format) {
			t.Errorf("F=%s: %v", format, err)
		}
	}
	for name, want := range map[string][3]int{"four-big-blocks.aws": {4, 0, 1}, "whirlwind-double-marks.tap": {24, 0, 48}} {
		var got [3]int
		for f := Open(sample(t, name), spec(t, "F=L")); ; {
			r, err := f.Read()
			if must(t, err); r.Mark == EOI {
				break
			}
			got[r.Mark]++
		}
		if got != want {
			t.Errorf("%s: %v records, EORs and EOFs, want %v", name, got, want)
		}
	}
}

// labelled returns a reel of one file with the given HDR2.
func labelled(label func(string) string, hdr2 string, blocks ...string) *tapes.Reel {
	return reelOf(slices.Concat([]string{label("VOL1TEST"), label("HDR1A"), label("HDR2" + hdr2), label("UHL1MINE"), "/"}, blocks,
		[]string{"/", label(fmt.Sprintf("%-54s%06d", "EOF1A", len(blocks))), "/", "/"})...)
}

func iBlock(number int, level byte, words ...word.Word) string {
	return string(appendIBlock(nil, words, number, level))
}

func TestForeignReels(t *testing.T) {
	machine := fmt.Sprintf("%-32sM", "F0001200002")
	for _, c := range []struct {
		name       string
		reel       *tapes.Reel
		parameters string
		want, err  string
	}{
		{"IBM fixed", labelled(ibm, "F0000600003", ebc("Abc[|]"), ebc("xyz")), "", "Abc|[|]|xyz", ""},
		{"length overruled", labelled(ibm, "F0000600003", ebc("ABCDEF")), "FL=2", "AB|CD|EF", ""},
		{"blocks as they lie", labelled(ibm, "F0000600003", ebc("ABCDEF")), "RT=U", "ABCDEF", ""},
		{"ANSI padding", labelled(ansi, "F0000900003", "A^C^^^^^"), "", "A^C", ""},
		{"ANSI variable with a prefix", labelled(ansi, fmt.Sprintf("%-46s02", "D0002000010"), "xx0005A00040006BC^^^"), "", "A||BC", ""},
		{"ANSI spanned", labelled(ansi, "S0001000000", "00006A10007BC", "20006D", "30006E^"), "", "A|BCDE", ""},
		{"IBM spanned", labelled(ibm, "V0002000100", "\x00\x09\x00\x00\x00\x05\x01\x00\xC1", "\x00\x09\x00\x00\x00\x05\x03\x00\xC2",
			"\x00\x0E\x00\x00\x00\x05\x02\x00\xC3\x00\x05\x00\x00\xC4"), "", "ABC|D", ""},
		{"machine control", labelled(ibm, machine, "\x8B\x40\x11\xC1\x01\xC2\x89\xC3\x09\xC4"), "", "+ |1A|0B|+C|1D", ""},
		{"code guessed", reelOf(ebc("HELLO THERE"), "/", "Hello there", "/", "/"), "", "HELLO THERE|~eof|Hello there", ""},
		{"seven track with parity", reelOf("\x71\x72\x50\x41"), "CV=BCD", "AB 1", ""},
		{"kana", reelOf("\x81\x82\xC1"), "CV=KANA", "ｱｲA", ""},
		{"NOS lines", reelOf(iBlock(0, 0, 0o01020000000000000000, 0o01020304050607101100, 0), iBlock(1, 0o17), "/", ansi("EOF1"), "/", "/"),
			"", "AB|ABCDEFGHI|~eor|~eof", ""},
		{"only initialised", reelOf(ibm("VOL1TEST"), ibm("HDR1"+strings.Repeat("0", 76)), "/"), "", "", ""},
		{"ragged block", labelled(ibm, "F0000600003", ebc("ABCD")), "", "ABC", "a record of 3 frames begins 1 from the end"},
		{"wrong block length", labelled(ibm, "V0002000100", "\x00\x63\x00\x00\x00\x05\x00\x00\xC1"), "", "", "has 9 frames and says 99"},
		{"unfinished span", labelled(ansi, "S0001000000", "10006A"), "", "", "ends in the middle of a record"},
		{"lost block", reelOf(ansi("VOL1"), ansi("HDR1"), "/", "A", "/", ansi(fmt.Sprintf("%-54s000002", "EOF1"))), "", "A", "counts 2 blocks, and there are 1"},
		{"missing reel", reelOf(ansi("VOL1"), ansi("HDR1"), "/", "A", "/", ansi("EOV1"), "/", "/"), "", "A", "goes on on another reel"},
		{"no such file", labelled(ansi, "U"), "FI=B", "", "there is no file B; the reel has 1: 1 A"},
		{"no labels", reelOf("DATA"), "KL", "", "the reel has no labels"},
		{"not I format", reelOf("A LINE OF TEXT"), "F=I", "", "no I-format trailer"},
		{"a later version", reelOf(iBlock(0, 0, signature|2)), "", "", "version 2"},
	} {
		got, err := readLines(Open(Single(c.reel, ""), spec(t, c.parameters)))
		if got != c.want || (err == nil) != (c.err == "") || err != nil && !strings.Contains(err.Error(), c.err) {
			t.Errorf("%s: got %q, %v", c.name, got, err)
		}
	}
}

func TestParametersOverruleOurOwnLabels(t *testing.T) {
	dev := Single(new(tapes.Reel), "A")
	writeLines(t, Open(dev, Spec{}), "IN WORDS")
	writeLines(t, Open(dev, spec(t, "F=S,FL=4")), "ABC")
	if got, err := readLines(Open(dev, Spec{})); got != "ABC " || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestBadBlocks(t *testing.T) {
	reel := reelOf("GOOD")
	must(t, reel.Write(tapes.Block{Data: []byte("BAD"), Bad: true}))
	got, err := readLines(Open(Single(reel, ""), Spec{}))
	if _, ok := errors.AsType[*tapes.DamageError](err); got != "GOOD" || !ok {
		t.Errorf("got %q, %v", got, err)
	}
	if got, err := readLines(Open(Single(reel, ""), Spec{AcceptBad: true})); got != "GOOD|BAD" || err != nil {
		t.Errorf("accepting them: %q, %v", got, err)
	}
}

// TestStoredFormat pins the bytes that every later release must go on reading.
func TestStoredFormat(t *testing.T) {
	reel := new(tapes.Reel)
	f := Open(Single(reel, "T00001"), Spec{Name: "MASTER", New: true, Generation: 7, Today: time.Date(1978, 1, 21, 0, 0, 0, 0, time.UTC)})
	must(t, f.Write(line(charset.Display, "AB")))
	must(t, f.Write(Record{Mark: EOF}))
	must(t, f.Flush())
	first, second := "1MASTER           T0000100010001000700 78021 00000 %06dGREENBAR", "2U0384600000  GB1/I/W/DISPLAY                  00"
	want := []string{fmt.Sprintf("%-79s3", "VOL1T00001"), ansi("HDR" + fmt.Sprintf(first, 0)), ansi("HDR" + second), "/",
		"\xFF\xE1\xD2\x14\x53\x82\x48\x15\xC8\x00\x00\x00\x00\x00\x02\x04\x2B\x6D\xB6\xDB\x6D\xB6\xD0\x13\x00\x00\x00\x00\x00\x00",
		"\x00\x40\x00\x00\x10\x0F", "/", ansi("EOF" + fmt.Sprintf(first, 2)), ansi("EOF" + second), "/", "/"}
	if got := blocksOf(reel); !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestOurReelsMustBeWhole(t *testing.T) {
	reel := new(tapes.Reel)
	writeLines(t, Open(Single(reel, "A"), Spec{}), "ONE", "~eor", "TWO", "~eor", "THREE")
	blocks := blocksOf(reel)
	for want, blocks := range map[string][]string{
		"before the end of the file":           blocks[:6],
		"block 2 stands where block 1 belongs": slices.Delete(slices.Clone(blocks), 5, 6),
	} {
		if _, err := readLines(Open(Single(reelOf(blocks...), "A"), Spec{})); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWritingRefusesToLoseAnything(t *testing.T) {
	for _, c := range []struct {
		parameters string
		record     Record
		want       string
	}{
		{"FL=3", line(charset.ASCII, "ABCD"), "4 frames is longer than the 3"},
		{"CV=EB", line(charset.ASCII, "A한"), "column 2: '한' has no place"},
		{"CV=AS", line(charset.Kana, "ｱ"), "column 1: 'ｱ' has no place"},
		{"RT=Z", line(charset.ASCII, "A|B"), "no '|'"},
		{"RT=Z", line(charset.Display, "12345678::9"), "column 9: two colons"},
		{"FL=2", line(charset.ASCII, "^^"), "padding"},
		{"F=S", Record{Binary: true}, "binary record"},
		{"RT=V,FL=40000", Record{}, "up to 32760"},
		{"QN=3", Record{}, "the reel has 0"},
	} {
		err := Open(Single(new(tapes.Reel), "A"), spec(t, c.parameters)).Write(c.record)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.parameters, err, c.want)
		}
	}
}

func TestUnexpiredFileIsProtected(t *testing.T) {
	day := time.Date(2001, 3, 1, 0, 0, 0, 0, time.UTC)
	dev := Single(new(tapes.Reel), "A")
	writeLines(t, Open(dev, Spec{Today: day, Expires: day.AddDate(0, 0, 10)}), "OLD")
	if err := Open(dev, Spec{New: true, Today: day}).Truncate(); err == nil || !strings.Contains(err.Error(), "2001-03-11") {
		t.Errorf("got %v", err)
	}
	writeLines(t, Open(dev, Spec{New: true, Today: day.AddDate(0, 0, 10)}), "NEW")
}

func TestSpacingBecomesCarriageControl(t *testing.T) {
	dev := Single(new(tapes.Reel), "A")
	f := Open(dev, spec(t, "RT=V,CV=EB"))
	for i, spacing := range []uint32{afterChannel<<12 | 1, afterLines<<12 | 2, afterLines << 12, afterLines<<12 | 4, beforeChannel<<12 | 1, beforeLines<<12 | 1} {
		r := line(charset.Display, string(rune('A'+i)))
		r.Spacing = spacing
		must(t, f.Write(r))
	}
	must(t, f.Rewind())
	if got, err := readLines(f); got != "1A|0B|+C|-| D|+E|1F" || err != nil || f.hdr2.field(recControl) != "A" {
		t.Errorf("got %q, %v, under %s", got, err, f.hdr2)
	}
}

func TestNextReel(t *testing.T) {
	dev := newShelf(0)
	f := Open(dev, Spec{})
	for _, text := range []string{"A", "B", "", "C", "D"} {
		if text == "" {
			must(t, f.NextReel())
		} else {
			must(t, f.Write(line(charset.Display, text)))
		}
	}
	must(t, errors.Join(f.Rewind(), f.NextReel()))
	if got, err := readLines(f); got != "C|D" || err != nil || len(dev.reels) != 2 {
		t.Errorf("got %q, %v, on %d reels", got, err, len(dev.reels))
	}
	if _, err := readLines(Open(Single(dev.reels[1], ""), Spec{})); !errors.Is(err, ErrLaterSection) {
		t.Errorf("the second reel alone: %v", err)
	}
}

func TestOtherEmulatorsReadOurReels(t *testing.T) {
	for _, c := range []struct {
		tool       string
		format     tapes.Format
		parameters string
		pattern    string
		want       string
	}{
		{"mtdump", tapes.Format{}, "", `length = \d+|end of [a-z ]+`,
			"length = 80,length = 80,length = 80,end of tape file ,length = 60,end of tape file ,length = 80,length = 80,end of tape file ,end of logical tape"},
		{"mtdump", tapes.Format{}, "KU,F=S", `length = \d+|end of [a-z ]+`, "length = 3,length = 3,length = 5,end of tape file ,end of logical tape"},
		{"tapemap", tapes.Format{Container: tapes.AWS}, "CV=EB,FL=80,RB=2", `VOL1\w+|HDR1\w+|HDR2F\d{10}|(?i)blocks=\d+|max=\d+`,
			"VOL1OURS,HDR1CARDS,HDR2F0016000080,Blocks=3,max=80,Blocks=2,max=160,Blocks=2,max=80,Blocks=0,max=0"},
	} {
		reel := new(tapes.Reel)
		writeLines(t, Open(Single(reel, "OURS"), spec(t, "W,FI=CARDS,"+c.parameters)), "ONE", "TWO", "THREE")
		var image bytes.Buffer
		must(t, reel.Save(&image, c.format))
		path := filepath.Join(t.TempDir(), "reel")
		must(t, os.WriteFile(path, image.Bytes(), 0o600))
		out, err := exec.Command(need.Tool(t, c.tool), path).CombinedOutput()
		if got := strings.Join(regexp.MustCompile(c.pattern).FindAllString(string(out), -1), ","); got != c.want || err != nil {
			t.Errorf("%s %s: got %s, %v, from\n%s", c.tool, c.parameters, got, err, out)
		}
	}
}
