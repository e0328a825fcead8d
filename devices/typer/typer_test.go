package typer

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

func punched(t *testing.T, lines ...string) papertape.Tape {
	t.Helper()
	tape, err := papertape.Punch(lines)
	if err != nil {
		t.Fatal(err)
	}
	return tape
}

func TestRates(t *testing.T) {
	lines := slices.Repeat([]string{strings.Repeat("A", 98)}, 44) // 4,500 frames with their ends and the leader
	var punch, reader, copier Typer
	tape, _ := punch.Punch(lines)
	read, _ := reader.Read(tape)
	copied, _ := copier.Duplicate(tape, func(lines []string) ([]string, error) { return lines, nil })
	if !slices.Equal(read, lines) || !slices.Equal(copied, tape) {
		t.Error("the tape does not read or duplicate as it was punched")
	}
	for _, c := range []struct {
		typer   Typer
		seconds clock.Duration
	}{{punch, 300}, {reader, 180}, {copier, 300}} {
		if got := (c.typer.Busy() + clock.Millisecond) / clock.Second; got != c.seconds {
			t.Errorf("%+v took %d seconds, want %d", c.typer, got, c.seconds)
		}
	}
}

func TestSelectAndPut(t *testing.T) {
	line := Select("470406 ｹﾞﾝｼﾛ 6300", []Field{{8, 12}, {1, 2}, {30, 40}})
	if line = (Field{15, 18}).Put(line, "K"); line != "47     ｹﾞﾝｼﾛ  K" {
		t.Errorf("got %q", line)
	}
}

func TestVerify(t *testing.T) {
	tape := punched(t, "SAME", "AｶﾞB", "SHORT", "EXTRA")
	found, err := new(Typer).Verify(tape, []string{"SAME  ", "AｶﾞC", "SHORTER"})
	want := `[line 2, column 4 (frame 62): the tape has "B", and the second keying "C" ` +
		`line 3, column 6 (frame 70): the tape has " ", and the second keying "E" ` +
		`line 4 (frame 72) is on the tape but is not keyed]`
	if got := fmt.Sprint(found); err != nil || got != want {
		t.Errorf("got %s, %v", got, err)
	}
	if found, _ = new(Typer).Verify(punched(t), []string{"A"}); fmt.Sprint(found) != "[line 1 is keyed but is not on the tape]" {
		t.Errorf("got %v", found)
	}
}

func TestBadTapes(t *testing.T) {
	whole := punched(t, "ONE", "TWO")
	odd := slices.Clone(whole)
	odd[56] ^= 1
	for want, tape := range map[string]papertape.Tape{"the parity is odd": odd, "the tape is torn": whole[:57]} {
		lines, err := new(Typer).Read(tape)
		if !slices.Equal(lines, []string{"ONE"}) || !strings.HasPrefix(fmt.Sprint(err), "frame 57 (line 2") || !strings.Contains(err.Error(), want) {
			t.Errorf("got %q, %v; want %s", lines, err, want)
		}
	}
}

func FuzzVerify(f *testing.F) {
	f.Add([]byte("A\x8D\x0A\x09B\x0A\x8D\x09\x0A"), "A\nC")
	f.Fuzz(func(t *testing.T, frames []byte, keyed string) {
		found, _ := new(Typer).Verify(frames, strings.Split(keyed, "\n"))
		for _, d := range found {
			if d.Frame > len(frames) || d.String() == "" {
				t.Errorf("%+v is off the tape", d)
			}
		}
	})
}
