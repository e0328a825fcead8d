package driver_test

import (
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/devices/printer"
	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
)

// line packs text, with rubbish after its last character.
func line(code charset.Set, spacing abi.Spacing, text string) driver.Line {
	chars := must(code.Encode(text))
	return driver.Line{Code: code, Spacing: spacing, Length: len(chars), Words: code.Pack(nil, append(chars, 7, 7, 7))[:code.Words(len(chars))]}
}

func (r *room) print(lines ...driver.Line) string {
	r.t.Helper()
	r.paper[0].Reset()
	lines[0].First = true
	r.do(func(x *task.Transfer) { r.Printers[0].Print(x, lines) })
	return r.paper[0].String()
}

func down(lines int) string { return strings.Repeat("\n", lines) }

func TestCarriageControl(t *testing.T) {
	full := strings.Repeat("X", 136)
	r := newRoom(t)
	for _, c := range []struct{ name, lines, want string }{
		{"spacing", " A|0B|-C|+D||?E", "\nA\n\nB\n\n\nC\rD\n\nE"},
		{"no blank first page", "1A|1B", "\nA\f\nB"},
		{"nor one of blank lines", " |1|1A", "\nA"},
		{"a blank page on purpose", " A|1|1B", "\nA\f\n\f\nB"},
		{"overprinting a fresh form", "+A", "\nA"},
		{"an eject, then double spacing", " A|1|0B", "\nA\f\n\n\nB"},
		{"an eject afterwards, then double spacing", "AA|0B", "\nA\f\n\n\nB"},
		{"two ejects meet", "AA|1B", "\nA\f\nB"},
		{"136 columns advance once", " " + full + "| B", "\n" + full + "\nB"},
		{"blanks beyond them are nothing", " " + full + "    | B", "\n" + full + "\nB"},
		{"137 go on below", "0" + full + "Y| B", "\n\n" + full + "\nY\nB"},
		{"and eject at their end", "A" + full + full + "Y|+B", "\n" + full + "\n" + full + "\nY\f\nB"},
		{"last line", " A|2B|2C", "\nA" + down(63) + "B\f" + down(64) + "C"},
		{"channels before", " A|7B|6C|5D|4E|9F", "\nA\n\nB\nC\nD\nE" + down(6) + "F"},
		{"channels after", "DA|+B|BC|+D", "\nA" + down(5) + "B\nC" + down(57) + "D"},
		{"odd page", " A|3B", "\nA\f\f\nB"},
		{"over the perforation", "2A|0B| C", down(64) + "A\n\nB\f\nC"},
		{"auto eject", "RNOT PRINTED|2A| B|Q|2C| D", down(64) + "A\f\nB" + down(63) + "C\nD"},
		{"8 lines an inch", "T|2A|S|1B|2C", down(86) + "A\f\nB" + down(63) + "C"},
	} {
		for code := charset.Display; code <= charset.Kana; code++ {
			var lines []driver.Line
			for text := range strings.SplitSeq(c.lines, "|") {
				lines = append(lines, line(code, 0, text))
			}
			if got := r.print(lines...); got != c.want {
				t.Errorf("%s in %s:\n got %q\nwant %q", c.name, code, got, c.want)
			}
		}
	}
}

func TestAdvancing(t *testing.T) {
	wide := strings.Repeat("X", 136)
	at := func(s abi.Spacing, text string) driver.Line { return line(charset.Display, s, text) }
	got := newRoom(t).print(
		at(abi.AfterChannel+1, "1"), at(abi.AfterLines+3, "2"), at(abi.AfterLines, "3"),
		at(abi.BeforeChannel+1, "4"), at(abi.AfterLines+2, "5"), at(abi.AfterChannel+5, "6"),
		at(abi.BeforeLines+2, wide+"7"), at(abi.BeforeChannel+1, wide+"8"), at(abi.AfterLines+1, wide+"9"),
		at(abi.AfterLines+70, "0"))
	want := "\n1\n\n\n2\r3\r4\f\n\n\n5\n\n\n6\r" + wide + "\n7\n\n" + wide + "\n8\f\n\n" + wide + "\n9\f" + down(7) + "0"
	if got != want {
		t.Errorf("\n got %q\nwant %q", got, want)
	}
}

func TestEveryLengthPrintsWhole(t *testing.T) {
	r, text := newRoom(t), strings.Repeat("ABCDEFG:0", 40)
	for code := charset.Display; code <= charset.Kana; code++ {
		for n := 1; n < 300; n++ {
			for _, l := range []driver.Line{line(code, 0, " "+text[:n]), line(code, abi.AfterLines+1, text[:n])} {
				if got := r.print(l); strings.ReplaceAll(got, "\n", "") != text[:n] || strings.Count(got, "\n") != (n+135)/136 {
					t.Fatalf("%d characters of %s: %q", n, code, got)
				}
			}
		}
	}
}

func TestTrains(t *testing.T) {
	hangul := "A" + strings.Repeat("한", 67)
	for train, want := range map[printer.Train]string{
		printer.FullTrain:    "\nAb{한글.\nｶﾀ1\nEND\n" + hangul + "\n글",
		printer.DisplayTrain: "\nAB·····.\n··1\nEND\nA" + strings.Repeat("·", 134) + "\n··",
		printer.KanaTrain:    "\nAB{····.\nｶﾀ1\nEND\nA" + strings.Repeat("·", 134) + "\n··",
	} {
		r := newRoom(t, func(r *room, eq *driver.Equipment) {
			cfg := printer.Default()
			cfg.Train = train
			eq.Printers[0] = must(printer.New(&r.clock, cfg, &r.paper[0]))
		})
		got := r.print(line(charset.ASCII, 0, " Ab{한글."), line(charset.Kana, 0, " ｶﾀ1"), line(charset.Display, 0, " END"), line(charset.ASCII, 0, " "+hangul+"글"))
		if got != want {
			t.Errorf("%s train:\n got %q\nwant %q", train, got, want)
		}
	}
}

func TestEndlessPaper(t *testing.T) {
	r := newRoom(t, func(r *room, eq *driver.Equipment) {
		cfg := printer.Default()
		cfg.PageLines = 0
		eq.Printers[0] = must(printer.New(&r.clock, cfg, &r.paper[0]))
	})
	got := r.print(line(charset.ASCII, abi.AfterLines+200, "a"), line(charset.ASCII, 0, "1b"), line(charset.ASCII, 0, " "))
	if want := down(200) + "a\f\nb\n"; got != want {
		t.Errorf("got %q", got)
	}
}
