package jobs_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/decks/keypunch"
)

// An item is where a copybook puts a name, within its record.
type item struct {
	at       keypunch.Span
	numeric  bool
	decimals int
}

// An entry is one data description, with those beneath it.
type entry struct {
	level   int
	words   []string
	members []*entry
}

// clause returns the word after any of the keywords, or "".
func (e *entry) clause(keywords ...string) string {
	for i, w := range e.words {
		if slices.Contains(keywords, w) && i+1 < len(e.words) {
			if e.words[i+1] == "IS" && i+2 < len(e.words) {
				i++
			}
			return e.words[i+1]
		}
	}
	return ""
}

var (
	literal  = regexp.MustCompile(`"[^"\n]*"|'[^'\n]*'`)
	repeated = regexp.MustCompile(`(.)\((\d+)\)`)
)

// readCopybook lays out the DISPLAY items of fixed-form data descriptions.
func readCopybook(source string) (map[string]item, error) {
	var code strings.Builder
	for line := range strings.Lines(strings.ToUpper(source)) {
		if line = strings.TrimRight(line, "\n"); len(line) > 7 && line[6] == ' ' {
			line = literal.ReplaceAllStringFunc(line, func(s string) string { return strings.Repeat("?", len([]rune(s))) })
			code.WriteString(line[7:min(len(line), 72)] + " ")
		}
	}
	open := []*entry{{}}
	for sentence := range strings.SplitSeq(code.String(), ". ") {
		words := strings.Fields(sentence)
		if len(words) == 0 || words[0] == "88" || words[0] == "66" {
			continue
		}
		level, err := strconv.Atoi(words[0])
		if err != nil || level < 1 || len(words) < 2 {
			return nil, fmt.Errorf("%q is not a data description", strings.Join(words, " "))
		}
		for open[len(open)-1].level >= level {
			open = open[:len(open)-1]
		}
		e, parent := &entry{level: level, words: words[1:]}, open[len(open)-1]
		parent.members, open = append(parent.members, e), append(open, e)
	}
	items := map[string]item{}
	placeMembers(open[0], 1, items)
	return items, nil
}

// placeMembers returns the column after the members of e, which start at first.
func placeMembers(e *entry, first int, items map[string]item) (end int) {
	end = first
	for _, m := range e.members {
		at := end
		if m.level == 1 {
			at = 1
		} else if other := m.clause("REDEFINES"); other != "" {
			at = items[other].at.First
		}
		end = max(end, place(m, at, items))
	}
	return end
}

// place records e, or each occurrence of it as NAME(1) and so on.
func place(e *entry, first int, items map[string]item) (end int) {
	picture := repeated.ReplaceAllStringFunc(e.clause("PIC", "PICTURE"), func(s string) string {
		n, _ := strconv.Atoi(s[2 : len(s)-1])
		return strings.Repeat(s[:1], n)
	})
	width := len(strings.NewReplacer("S", "", "V", "", "P", "").Replace(picture))
	if slices.Contains(e.words, "SEPARATE") {
		width++
	}
	width += placeMembers(e, first, items) - first
	_, fraction, _ := strings.Cut(picture, "V")
	times, _ := strconv.Atoi(e.clause("OCCURS"))
	for i := range times + 1 {
		name, at := e.words[0], first
		if i > 0 {
			name, at = fmt.Sprintf("%s(%d)", name, i), first+(i-1)*width
		}
		items[name] = item{keypunch.Span{First: at, Last: at + width - 1}, picture != "" && strings.Trim(picture, "S9V") == "", len(fraction)}
	}
	return first + width*max(times, 1)
}
