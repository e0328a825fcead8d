package s2k

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// The model has three levels. At each, item 1 is a key number, 2 a number that
// is not a key, and 3 a key text whose values overflow both picture and index.
const modelLevels = 3

var modelDefinition = []string{
	"NEW DATA BASE IS M:",
	"1* A (INTEGER 9): 2* B (NON-KEY INTEGER 9): 3* T (NAME X(4)):",
	"10* G (RG): 11* GA (INTEGER 9 IN 10): 12* GB (NON-KEY INTEGER 9 IN 10):",
	"13* GT (TEXT X(30) IN 10): 20* H (RG IN 10): 21* HA (INTEGER 9 IN 20):",
	"22* HB (NON-KEY INTEGER 9 IN 20): 23* HT (NAME X IN 20): MAP:",
}

type node struct {
	values   [4]string
	children []*node
}

// A path leads from an entry down to a record.
type path []*node

// A test is a condition: its text, its lowest level, and its truth on a path.
type test struct {
	text  string
	level int
	holds func(path) bool
}

type model struct {
	*rand.Rand
	root node
}

func (m *model) value(item int) string {
	if item < 3 {
		return strconv.Itoa(m.IntN(7) - 3)
	}
	return strings.Repeat("K", []int{0, 3, 9, 19, 29, 45}[m.IntN(6)]) + string(rune('A'+m.IntN(3)))
}

func order(item int, a, b string) int {
	if item == 3 || a == "" || b == "" {
		return cmp.Compare(a, b)
	}
	x, _ := strconv.Atoi(a)
	y, _ := strconv.Atoi(b)
	return x - y
}

func (m *model) comparison() test {
	level, item := m.IntN(modelLevels), 1+m.IntN(3)
	a, b := m.value(item), m.value(item)
	choices := []struct {
		text  string
		holds func(v string) bool
	}{
		{"FAILS", func(string) bool { return false }},
		{"EXISTS", func(string) bool { return true }},
		{"EQ " + a, func(v string) bool { return v == a }},
		{"NE " + a, func(v string) bool { return v != a }},
		{"LT " + a, func(v string) bool { return order(item, v, a) < 0 }},
		{"LE " + a, func(v string) bool { return order(item, v, a) <= 0 }},
		{"GT " + a, func(v string) bool { return order(item, v, a) > 0 }},
		{"GE " + a, func(v string) bool { return order(item, v, a) >= 0 }},
		{"SPANS " + a + "*" + b, func(v string) bool { return order(item, v, a) >= 0 && order(item, v, b) <= 0 }},
		{"CONTAINS " + a, func(v string) bool { return strings.Contains(v, a) }},
	}
	c := choices[m.IntN(len(choices)-1+item/3)]
	return test{fmt.Sprintf("C%d %s", 10*level+item, c.text), level, func(p path) bool {
		if len(p) <= level {
			return false
		}
		if v := p[level].values[item]; v != "" {
			return c.holds(v)
		}
		return c.text == "FAILS"
	}}
}

func (m *model) condition(depth int) test {
	if depth == 0 {
		return m.comparison()
	}
	a, b := m.condition(m.IntN(depth)), m.condition(depth-1)
	switch level := m.IntN(modelLevels); m.IntN(6) {
	case 0:
		return test{"NOT (" + a.text + ")", a.level, func(p path) bool { return len(p) > a.level && !a.holds(p) }}
	case 1:
		return test{fmt.Sprintf("C%d HAS (%s)", 10*level, a.text), level, func(p path) bool { return len(p) > level && a.selects(p[:level+1]) }}
	case 2, 3:
		return test{"(" + a.text + " OR " + b.text + ")", max(a.level, b.level), func(p path) bool { return a.holds(p) || b.holds(p) }}
	}
	return test{a.text + " AND " + b.text, max(a.level, b.level), func(p path) bool { return a.holds(p) && b.holds(p) }}
}

// selects reports whether the condition holds on p or on any path that goes on from it.
func (c test) selects(p path) bool {
	return c.holds(p) || slices.ContainsFunc(p[len(p)-1].children, func(n *node) bool { return c.selects(append(slices.Clip(p), n)) })
}

func (m *model) selected(c test, level int) (found []path) {
	var walk func(p path, n *node)
	walk = func(p path, n *node) {
		for _, child := range n.children {
			if q := append(slices.Clip(p), child); len(q) <= level {
				walk(q, child)
			} else if c.selects(q) {
				found = append(found, q)
			}
		}
	}
	walk(nil, &m.root)
	return found
}

func (m *model) parent(p path) *node {
	if len(p) == 1 {
		return &m.root
	}
	return p[len(p)-2]
}

// tree returns a record with descendants, and its value stream.
func (m *model) tree(level int) (*node, string) {
	n, text := new(node), ""
	for item := 1; item <= 3; item++ {
		if m.IntN(5) > 0 {
			n.values[item] = m.value(item)
			text += fmt.Sprintf("%d* %s* ", 10*level+item, n.values[item])
		}
	}
	for i := m.IntN(3); i > 0 && level+1 < modelLevels; i-- {
		child, stream := m.tree(level + 1)
		n.children, text = append(n.children, child), fmt.Sprintf("%s%d* %s", text, 10*level+10, stream)
	}
	return n, text
}

func (n *node) clone() *node {
	c := &node{values: n.values}
	for _, child := range n.children {
		c.children = append(c.children, child.clone())
	}
	return c
}

// update changes the model, and returns the command that does the same.
func (m *model) update() string {
	level, item, c := m.IntN(modelLevels), 1+m.IntN(3), m.condition(m.IntN(3))
	found := m.selected(c, level)
	switch choice := m.IntN(8); {
	case choice == 0 && len(found) < 9:
		n, stream := m.tree(level)
		after := m.IntN(2)
		for _, p := range found {
			parent := m.parent(p)
			parent.children = slices.Insert(parent.children, slices.Index(parent.children, p[level])+after, n.clone())
		}
		return fmt.Sprintf("INSERT TREE C%d EQ %sEND* %s %s:", 10*level, stream, []string{"BEFORE", "AFTER"}[after], c.text)
	case choice == 1 && len(found) < 9:
		for _, p := range found {
			parent := m.parent(p)
			parent.children = slices.DeleteFunc(parent.children, func(n *node) bool { return n == p[level] })
		}
		return fmt.Sprintf("REMOVE TREE C%d WHERE %s:", 10*level, c.text)
	case choice < 5:
		verb, v := []string{"CHANGE", "ASSIGN", "ADD", "REMOVE"}[m.IntN(4)], m.value(item)
		setting := " EQ " + v + "*"
		if verb == "REMOVE" {
			v, setting = "", ""
		}
		for _, p := range found {
			if old := &p[level].values[item]; (verb != "CHANGE" || *old != "") && (verb != "ADD" || *old == "") {
				*old = v
			}
		}
		return fmt.Sprintf("%s C%d%s WHERE %s:", verb, 10*level+item, setting, c.text)
	}
	n, stream := m.tree(0)
	at := m.IntN(len(m.root.children) + 1)
	m.root.children = slices.Insert(m.root.children, at, n)
	return fmt.Sprintf("INSERT TREE C0*%d EQ %sEND*:", at+1, stream)
}

// query returns a command and the report that the model gives for it.
func (m *model) query() (command, want string) {
	level, item, c := m.IntN(modelLevels), 1+m.IntN(3), m.condition(m.IntN(4))
	found, by, clause := m.selected(c, level), 1+m.IntN(3), ""
	if way := m.IntN(3) - 1; way != 0 {
		slices.SortStableFunc(found, func(p, q path) int { return way * order(by, p[level].values[by], q[level].values[by]) })
		clause = fmt.Sprintf(", ORDERED BY %s C%d", []string{"HIGH", "", "LOW"}[way+1], 10*level+by)
	}
	for _, p := range found {
		if v := p[level].values[item]; v != "" {
			want += fmt.Sprintf("%d* %s ", 10*level+item, v)
		}
	}
	if len(found) == 0 {
		want = "0 RECORDS SELECTED "
	}
	return fmt.Sprintf("PRINT C%d, COUNT C%d%s WHERE %s:", 10*level+item, 10*level, clause, c.text),
		want + fmt.Sprintf("COUNT %d* %d", 10*level, len(found))
}

func (n *node) print(level int) (text string) {
	for item, v := range n.values {
		if v != "" {
			text += fmt.Sprintf("%d* %s ", 10*level+item, v)
		}
	}
	for _, child := range n.children {
		text += child.print(level + 1)
	}
	return text
}

func TestAgreesWithModel(t *testing.T) {
	const open = "DATA BASE NAME IS M:"
	for seed := range uint64(6) {
		m, room := &model{Rand: rand.New(rand.NewPCG(seed, 1))}, newRoom(t)
		if seed%2 == 1 {
			room.Workspace = 12 << 9
		}
		run(t, room, charset.Set(seed%3), func(u *user) {
			u.do(modelDefinition...)
			for round := 0; round < 12 && !t.Failed(); round++ {
				before, lines := m.root.clone(), []string{open, "FRAME:"}
				for range 8 {
					lines = append(lines, m.update())
				}
				if lines = append(lines, "END FRAME:"); round%4 == 3 {
					m.root, lines[len(lines)-1] = *before, "CANCEL FRAME:"
				}
				if got, want := squeeze(u.do(append(lines, "PRINT C0:")...)), squeeze(m.root.print(-1)); got != want {
					t.Errorf("seed %d: after %q\n got %s\nwant %s", seed, lines, got, want)
				}
				for range 25 {
					command, want := m.query()
					if got := squeeze(u.do(open, command)); got != want {
						t.Errorf("seed %d: %s\n got %s\nwant %s", seed, command, got, want)
					}
				}
			}
		})
	}
}
