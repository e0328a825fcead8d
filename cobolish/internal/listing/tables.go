package listing

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

const nameColumns = 36

func (l *lister) dataMap(p *check.Program) {
	l.begin("DATA MAP", "  LINE  LEVEL  "+pad("NAME", nameColumns)+"   FROM     SIZE  WORD-CHAR   OCCURS  "+pad("CATEGORY", 19)+"  USAGE    PICTURE")
	for _, record := range p.Records {
		l.item(record, 0)
	}
}

// item lists an item's place in its record, in characters from 1 and then as a
// word in octal and a character within it.
func (l *lister) item(it *check.Item, depth int) {
	const deepest = 6
	usage, occurs, perWord := "", "", l.Unit.Code.PerWord()
	switch {
	case it.Category == tree.Group:
	case it.Entry.Usage == check.IndexUsage:
		usage = "INDEX"
	case it.Usage == tree.Binary:
		usage = "BINARY"
	default:
		usage = "DISPLAY"
	}
	if it.Occurs > 0 {
		occurs = fmt.Sprint(it.Occurs)
	}
	name := pad(strings.Repeat(" ", min(depth, deepest))+cmp.Or(it.Name, "FILLER"), nameColumns)
	l.printf("%6d     %02d  %s%7d  %7d   %06o-%d  %7s  %-19s  %-7s  %s", l.line(it.Pos), it.Entry.Level, name, it.Offset+1, it.Size,
		it.Offset/perWord, it.Offset%perWord, occurs, strings.ToUpper(check.CategoryName(it.Category)), usage, it.Picture)
	for _, child := range it.Children {
		l.item(child, depth+1)
	}
}

func (l *lister) crossReference(p *check.Program) {
	const perLine = 10
	l.begin("CROSS-REFERENCE", pad("NAME", nameColumns)+pad("KIND", 18)+"DEFINED  USED ON LINES")
	symbols := slices.Clone(p.Symbols)
	slices.SortStableFunc(symbols, func(a, b *check.Symbol) int { return strings.Compare(a.Name, b.Name) })
	for _, sym := range symbols {
		var uses []int
		for _, pos := range sym.Uses {
			uses = append(uses, l.line(pos))
		}
		slices.Sort(uses)
		defined := fmt.Sprint(l.line(sym.Pos))
		if sym.Pos.Line == 0 { // a special register
			if defined = ""; uses == nil {
				continue
			}
		}
		line := fmt.Sprintf("%s%-18s%7s", pad(sym.Name, nameColumns), strings.ToUpper(sym.Meaning.Kind()), defined)
		for i, n := range slices.Compact(uses) {
			if i > 0 && i%perLine == 0 {
				l.print(line)
				line = pad("", nameColumns+18+7)
			}
			line += fmt.Sprintf(" %6d", n)
		}
		l.print(line)
	}
}
