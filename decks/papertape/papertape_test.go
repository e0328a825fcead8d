package papertape

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

func TestFrames(t *testing.T) {
	got, err := Tape(nil).AppendLine("ACｱ ﾟ1ｱ")
	if want := "\x41\xC3\x8E\xB1\xA0\x5F\x0F\xB1\x8E\xB1\x0F\x8D\x0A"; err != nil || string(got) != want {
		t.Errorf("got % X, %v", got, err)
	}
	if _, err := Punch([]string{"A", "B한"}); err == nil || err.Error() != "line 2, column 2: paper tape has no '한' (U+D55C)" {
		t.Errorf("got %v", err)
	}
}

func TestLines(t *testing.T) {
	for frames, want := range map[string]string{
		"\x00\x00A\xFF\xFFB\x8D\xFF\x0A\x0AA\x8DB\x8D\x00": "AB||A|B",
		"A\x8DB\x00":                   "A|frame 3 (line 2, holes 01000010): the tape is torn: it ends in the middle of a line",
		"A\x09B\x0A":                   "A       B",
		"A\x8D\x0ABC":                  "A|frame 5 (line 2, holes 01000011): the parity is odd",
		"\x1B":                         "frame 1 (line 1, holes 00011011): no character has this code",
		"\x8E\x7E":                     "frame 2 (line 1, holes 01111110): no character has this code",
		strings.Repeat("A", MaxLine+1): "frame 1001 (line 1, holes 01000001): the line is longer than the limit of 1000 characters",
	} {
		lines, err := Tape(frames).Lines()
		if err != nil {
			lines = append(lines, err.Error())
		}
		if got := strings.Join(lines, "|"); got != want {
			t.Errorf("%.20q: got %q, want %q", frames, got, want)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.SliceOfN(rapid.StringMatching(`[ -~｡-ﾟ¥‾£¢¬]{0,30}`), 1, 6).Draw(t, "lines")
		tape, err := Punch(want)
		if err != nil || !IsImage(tape) || slices.ContainsFunc(tape, func(f byte) bool { return bits.OnesCount8(f)%2 != 0 }) {
			t.Fatalf("% X, %v", tape, err)
		}
		if got, err := tape.Lines(); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %q, %v", got, err)
		}
	})
}

func TestReadText(t *testing.T) {
	tape, notes, err := Read("f", []byte("AB\r\nげ  \r\n"), text.Detect, charset.Kana)
	if lines, _ := tape.Lines(); err != nil || len(notes) != 1 || !slices.Equal(lines, []string{"AB", "ｹﾞ"}) {
		t.Errorf("got %q, %q, %v", lines, notes, err)
	}
	if _, _, err := Read("f", []byte("A\nげ原"), text.Detect, charset.Kana); err == nil || !strings.HasPrefix(err.Error(), "f: line 2, column 2:") {
		t.Errorf("got %v", err)
	}
}

func TestEveryTearIsReported(t *testing.T) {
	tape, _ := Punch([]string{"AB", "ｹﾞﾝ 1"})
	for end := LeaderFrames + 1; end <= len(tape)-LeaderFrames; end++ {
		_, notes, err := Read("f", tape[:end], text.Detect, charset.Kana)
		if said := fmt.Sprint(notes, err); !strings.Contains(said, fmt.Sprint("frame ", end)) || !strings.Contains(said, "torn") {
			t.Errorf("torn after frame %d: %s", end, said)
		}
	}
	if _, notes, err := Read("f", make([]byte, 2*LeaderFrames), text.Detect, charset.Kana); err != nil || notes != nil {
		t.Errorf("a blank tape: %q, %v", notes, err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte("\x00A\x8E\xB1\x0F\xFF\x8D\x0A"))
	f.Add([]byte("text\tげ\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		tape, _, err := Read("f", data, text.Detect, charset.Kana)
		if err != nil {
			tape = data
		}
		want, _ := tape.Lines()
		tape, err = Punch(want)
		if got, _ := tape.Lines(); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%q became %q, %v", want, got, err)
		}
	})
}
