package picc_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
)

type entry struct{ title, location, price string }

// A model is the master file as a map from identifier to entry.
type model map[int]entry

func (m model) ids() []int { return slices.Sorted(maps.Keys(m)) }

func (m model) list() (lines []string) {
	for _, id := range m.ids() {
		lines = append(lines, fmt.Sprintf("%07d %s %s %s", id, m[id].title, m[id].location, m[id].price))
	}
	return lines
}

// admits reports whether id is free, and its title code no other title's.
func (m model) admits(id int, title string) bool {
	for held, e := range m {
		if held == id || held/100 == id/100 && e.title != title {
			return false
		}
	}
	return true
}

func (m model) renumbered() model {
	spaced, code, last := model{}, 0, -1
	for _, id := range m.ids() {
		if id/100 != last {
			code, last = code+10, id/100
		}
		spaced[code*100+id%100] = m[id]
	}
	return spaced
}

// A card is one transaction. Cards are judged in the order of the identifier they ask for.
type card struct {
	id, newID int
	delete    bool
	entry
}

func (m model) add(cards []card) (refused int) {
	for _, c := range slices.SortedStableFunc(slices.Values(cards), func(a, b card) int { return a.id - b.id }) {
		if m.admits(c.id, c.title) {
			m[c.id] = c.entry
		} else {
			refused++
		}
	}
	return refused
}

func (m model) amend(cards []card) (refused int) {
	var moves []card
	for _, c := range cards {
		e, held := m[c.id]
		e.price = c.price
		switch {
		case !held || slices.ContainsFunc(moves, func(move card) bool { return move.id == c.id }):
			refused++
		case c.delete:
			delete(m, c.id)
		case c.newID == 0 || c.newID == c.id:
			m[c.id] = e
		default:
			moves = append(moves, card{id: c.id, newID: c.newID, entry: e})
		}
	}
	slices.SortStableFunc(moves, func(a, b card) int { return a.newID - b.newID })
	var left []int
	for _, c := range moves {
		if m.admits(c.newID, c.title) {
			m[c.newID], left = c.entry, append(left, c.id)
		} else {
			refused++
		}
	}
	maps.DeleteFunc(m, func(id int, _ entry) bool { return slices.Contains(left, id) })
	return refused
}

// drawCard names a held entry, a copy of one, or a new identifier.
func (m model) drawCard(r *rand.Rand) card {
	anyID := func() int { return (1+r.IntN(300))*100 + 1 + r.IntN(3) }
	c := card{id: anyID(), delete: r.IntN(3) == 0,
		entry: entry{fmt.Sprint("TITLE ", r.IntN(1000)), []string{"A11", "B1", "C1"}[r.IntN(3)], fmt.Sprint(1 + r.IntN(9999))}}
	if ids := m.ids(); len(ids) > 0 && r.IntN(3) > 0 {
		c.id = ids[r.IntN(len(ids))]
		c.title = m[c.id].title
		if r.IntN(3) == 0 {
			c.id = c.id/100*100 + 1 + r.IntN(3)
		}
	}
	if !c.delete && r.IntN(2) == 0 {
		c.newID = []int{anyID(), c.id/100*100 + 1 + r.IntN(3)}[r.IntN(2)]
	}
	return c
}

func TestMasterMatchesTheModel(t *testing.T) {
	for seed := range uint64(3) {
		r, l, m := rand.New(rand.NewPCG(seed, 0)), open(t), model{}
		run := func(name, header string, count int, row func(card) string, apply func([]card) int) {
			var cards []card
			for range count {
				c := m.drawCard(r)
				cards, header = append(cards, c), header+"\n"+row(c)
			}
			refused := apply(cards)
			if got := l.Run(t, job{Name: name, CSV: header}).Find(`(REJECTED)`); len(got) != refused {
				t.Fatalf("seed %d: %s refused %d cards, and the model %d", seed, name, len(got), refused)
			}
			rehearse.Same(t, fmt.Sprint("seed ", seed, " after ", name), l.office(), m.list()...)
		}
		for year := range 3 {
			run("add", "id,title,location,price", 80, func(c card) string {
				return fmt.Sprintf("%d,%s,%s,%s", c.id, c.title, c.location, c.price)
			}, m.add)
			run("amend", "action,id,new_id,price", 40, func(c card) string {
				action := map[bool]string{true: "delete", false: "amend"}[c.delete]
				return fmt.Sprintf("%s,%d,%.0d,%s", action, c.id, c.newID, c.price)
			}, m.amend)
			if year > 0 {
				l.Do(ok, "renumber", "")
				m = m.renumbered()
				rehearse.Same(t, fmt.Sprint("seed ", seed, " renumbered"), l.office(), m.list()...)
			}
		}
	}
}

// However titles without identifiers are spread over runs, they end in filing
// order, and the copies of each share a code of their own.
func TestGivenIdentifiersKeepTheOrder(t *testing.T) {
	r, l := rand.New(rand.NewPCG(7, 0)), open(t)
	var want []string
	for _, count := range []int{3, 200, 30, 200} {
		var rows [][]string
		for range count {
			title := fmt.Sprintf("%c%c REVIEW", 'B'+r.IntN(12), 'B'+r.IntN(20))
			location := []string{"A1", "B1", "C1"}[r.IntN(3)]
			rows, want = append(rows, []string{title, location}), append(want, title+" "+location)
		}
		l.Run(t, job{Name: "add", CSV: rehearse.Table("title,location", rows)})
	}
	slices.Sort(want)
	list := l.office()
	var got []string
	for i, line := range list {
		got = append(got, line[8:])
		if i > 0 && (list[i-1] >= line || (list[i-1][:5] == line[:5]) != (list[i-1][8:10] == line[8:10])) {
			t.Errorf("%q follows %q", line, list[i-1])
		}
	}
	rehearse.Same(t, "the office list", got, slices.Compact(want)...)
}

// BenchmarkRevision runs A to L over 19,000 titles, with 500 deletions, 500
// amendments, 100 moves and 500 additions.
func BenchmarkRevision(b *testing.B) {
	const titles = 19000
	var rows [][]string
	for i := 1; i <= titles; i++ {
		rows = append(rows, []string{fmt.Sprint(i*400 + 2), fmt.Sprintf("JOURNAL OF THE SOCIETY FOR SUBJECT %05d (TOKYO)", i),
			"0", "JE", "M", []string{"A11", "A1231", "B1", "C1", "D11"}[i%5], fmt.Sprint(100 + i%20), "4800", "V.5(1957)-"})
	}
	master := rehearse.Table("id,title,origin,languages,frequency,location,vendor,price,holdings", rows)
	var changes, additions strings.Builder
	for i := 1; i <= 500; i++ {
		code := i * 36 * 4
		fmt.Fprintf(&changes, "1 %05d02%56sDELETE\n1 %05d02%22s5200\n", code, "", code+4, "")
		fmt.Fprintf(&additions, "1 %05d39 1E      Q  C1    205 9000\n21        NEW REVIEW %d\n", code+1, i)
		if i%5 == 0 {
			fmt.Fprintf(&changes, "1 %05d02%63s%05[1]d34\n", code+8, "")
		}
	}
	for b.Loop() {
		b.StopTimer()
		l := open(b)
		l.Do(ok, "add", master, "LIST=ERRORS")
		b.StartTimer()
		l.RunDeck(b, "REVISE.\nBEGIN,REVISE,PICC.\n~eor\n"+changes.String()+"~eor\n"+additions.String()+"~eor\nALL\n~eor\nALL\n").
			Must(b, ok).Has(b, "19000 TITLES (T) 4 INTERVAL (H)")
	}
}
