// Package listing prints a compilation in the manner of a 1970s compiler: the
// numbered source with its diagnostics, a data map, a cross-reference and the
// object code. The layout is our own.
package listing

import (
	"fmt"
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/diag"
	"github.com/greenbar-sim/greenbar/cobolish/internal/front"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

const (
	pageLines = 54 // below the heading
	pageWidth = 132
	margin    = 16 // before the text of a source line
)

// A place is a line of some file.
type place struct{ file, line int32 }

type lister struct {
	*front.Result
	out []string

	program, part, columns string // of the heading
	page, room             int

	number   int           // of the last source line listed
	numbers  map[place]int // where each line was first listed
	messages map[place][]diag.Message
}

// Lines returns the listing. Each line starts with a carriage control character.
// Modules are listed if there are any.
func Lines(r *front.Result, modules []*asm.Module) []string {
	l := &lister{Result: r, numbers: map[place]int{}, messages: map[place][]diag.Message{}}
	for _, m := range r.Messages {
		at := place{m.Pos.File, m.Pos.Line}
		l.messages[at] = append(l.messages[at], m)
	}
	if len(r.Programs) > 0 {
		l.program = r.Programs[0].Name
	}
	l.begin("SOURCE LISTING", "  LINE  FROM    ....+..A.1.B..+....2....+....3....+....4....+....5....+....6....+....7..")
	l.source(0)
	l.summary()
	if r.Failed() {
		return l.out
	}
	for _, p := range r.Programs {
		l.program = p.Name
		l.dataMap(p)
		l.crossReference(p)
	}
	for _, m := range modules {
		l.program = m.Name()
		l.begin("OBJECT CODE", "  WORD  OCTAL                           INSTRUCTION")
		for _, line := range m.Listing() {
			l.print(line)
		}
	}
	return l.out
}

// begin has the next line start a page with a new heading.
func (l *lister) begin(part, columns string) { l.part, l.columns, l.room = part, columns, 0 }

func (l *lister) print(line string) {
	if l.room == 0 {
		l.page++
		l.room = pageLines
		title := fmt.Sprintf("1CYBER COBOL   %s  %-20s  %-14s  PAGE %d",
			pad(scan.Card(l.program, l.Unit.Code), 30), l.part, strings.ToUpper(l.Unit.Code.String())+" CODE", l.page)
		l.out = append(l.out, title, "0"+l.columns, " ")
	}
	l.room--
	l.out = append(l.out, " "+strings.TrimRight(line, " "))
}

func (l *lister) printf(format string, args ...any) { l.print(fmt.Sprintf(format, args...)) }

// pad fills text out to a number of print columns.
func pad(text string, columns int) string {
	return text + strings.Repeat(" ", max(columns-charset.Columns(text), 0))
}

// source lists a file, with each copybook after the COPY that names it.
func (l *lister) source(file int32) {
	copies := l.Copies[file]
	for i, text := range l.Unit.Files[file].Lines {
		at, card := place{file, int32(i + 1)}, scan.Card(text, l.Unit.Code)
		if l.number++; l.numbers[at] == 0 {
			l.numbers[at] = l.number
		}
		if len(card) > 6 && card[6] == '/' && strings.Trim(card[:6], " 0123456789") == "" {
			l.room = 0
		}
		from := ""
		if file > 0 {
			from = fmt.Sprint("C", at.line)
		} else if l.number != i+1 {
			from = fmt.Sprint(at.line)
		}
		l.printf("%6d  %-6s  %s", l.number, from, card)
		for _, m := range l.messages[at] {
			l.message(m)
		}
		delete(l.messages, at)
		for ; len(copies) > 0 && copies[0].Line == at.line && !l.Stopped(); copies = copies[1:] {
			l.source(copies[0].File)
		}
	}
}

func (l *lister) message(m diag.Message) {
	l.print(pad("", margin+min(int(m.Pos.Column), pageWidth-margin)-1) + "$")
	line := pad("*** "+strings.ToUpper(m.Severity.String()), margin-1)
	for word := range strings.FieldsSeq(m.Reason) {
		if charset.Columns(line+word) >= pageWidth {
			l.print(line)
			line = pad("", margin-1)
		}
		line += " " + word
	}
	l.print(line)
}

func (l *lister) summary() {
	var counts [diag.Note + 1]int
	for _, m := range l.Messages {
		counts[m.Severity]++
		if l.messages[place{m.Pos.File, m.Pos.Line}] != nil { // its line was not listed
			l.printf("*** %s, LINE %d: %s", l.Unit.Files[m.Pos.File].Name, m.Pos.Line, m.Reason)
		}
	}
	l.print("")
	l.printf("%s%s, %s, %s", pad("", margin), plural(l.number, "LINE"), plural(counts[diag.Error], "ERROR"), plural(counts[diag.Warning], "WARNING"))
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "S"
	}
	return fmt.Sprint(n, " ", noun)
}

// line returns the number under which a position was listed.
func (l *lister) line(pos tree.Pos) int { return l.numbers[place{pos.File, pos.Line}] }
