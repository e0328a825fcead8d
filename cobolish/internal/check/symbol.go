package check

import (
	"fmt"
	"maps"
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/diag"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// A Name is a name as written, with the names after OF or IN.
type Name struct {
	Pos        tree.Pos
	Text       string
	Qualifiers []string
}

func (n Name) String() string {
	return strings.Join(append([]string{n.Text}, n.Qualifiers...), " OF ")
}

// A Meaning is what a name stands for.
type Meaning interface {
	// Kind names the sort of thing it is, such as "data item".
	Kind() string
}

// A Symbol is a declared name.
type Symbol struct {
	Name    string
	Pos     tree.Pos
	Meaning Meaning
	Uses    []tree.Pos

	owner  *Symbol // the next name that may qualify it
	global bool
}

// A scope holds symbols by name.
type scope map[string]*homonyms

// homonyms are the symbols of one name.
type homonyms struct {
	all     []*Symbol
	byOwner map[string][]*Symbol // by the name of any owner; made when first needed
	indexed int                  // how many of all are in byOwner
}

func (s scope) add(sym *Symbol) {
	if s[sym.Name] == nil {
		s[sym.Name] = &homonyms{}
	}
	s[sym.Name].all = append(s[sym.Name].all, sym)
}

// find returns up to two symbols that a name could mean.
func (s scope) find(n Name, onlyGlobal bool) (found, other *Symbol) {
	h := s[n.Text]
	if h == nil {
		return nil, nil
	}
	for _, sym := range h.candidates(n.Qualifiers) {
		if !sym.within(n.Qualifiers) || onlyGlobal && !sym.global {
			continue
		}
		if found != nil {
			return found, sym
		}
		found = sym
	}
	return found, nil
}

// candidates narrows the search, so that many records with the same field names
// do not make checking quadratic.
func (h *homonyms) candidates(qualifiers []string) []*Symbol {
	const few = 8
	if len(h.all) <= few || len(qualifiers) == 0 {
		return h.all
	}
	if h.byOwner == nil {
		h.byOwner = map[string][]*Symbol{}
	}
	for ; h.indexed < len(h.all); h.indexed++ {
		sym := h.all[h.indexed]
		for o := sym.owner; o != nil; o = o.owner {
			if list := h.byOwner[o.Name]; len(list) == 0 || list[len(list)-1] != sym {
				h.byOwner[o.Name] = append(list, sym)
			}
		}
	}
	fewest := h.all
	for _, q := range qualifiers {
		if len(h.byOwner[q]) < len(fewest) {
			fewest = h.byOwner[q]
		}
	}
	return fewest
}

func (s *Symbol) within(qualifiers []string) bool {
	for o := s.owner; o != nil && len(qualifiers) > 0; o = o.owner {
		if o.Name == qualifiers[0] {
			qualifiers = qualifiers[1:]
		}
	}
	return len(qualifiers) == 0
}

// qualified returns the symbol's name with its outermost owner.
func (s *Symbol) qualified() string {
	top := ""
	for o := s.owner; o != nil; o = o.owner {
		if o.Name != "" {
			top = " OF " + o.Name
		}
	}
	return s.Name + top
}

// declare enters a name. An empty one, for FILLER, only stands between a name
// and its qualifiers.
func (c *Checker) declare(n Name, owner *Symbol, global bool, m Meaning) *Symbol {
	sym := &Symbol{Name: n.Text, Pos: n.Pos, Meaning: m, owner: owner, global: global || owner != nil && owner.global}
	if n.Text != "" {
		c.prog.names.add(sym)
		c.prog.Symbols = append(c.prog.Symbols, sym)
	}
	return sym
}

func (c *Checker) find(n Name) (found, other *Symbol) {
	for p := c.prog; p != nil; p = p.parent {
		if found, other = p.names.find(n, p != c.prog); found != nil {
			return found, other
		}
	}
	return nil, nil
}

// Peek returns something that a name could mean, or nil. It reports nothing.
func (c *Checker) Peek(n Name) Meaning {
	if sym, _ := c.find(n); sym != nil {
		return sym.Meaning
	}
	return nil
}

// resolve returns what a name means, or reports why it cannot and returns nil.
func (c *Checker) resolve(n Name) Meaning {
	sym, other := c.find(n)
	switch {
	case sym == nil:
		c.reportUndefined(n, "", c.prog.names)
	case other != nil:
		c.reportAmbiguous(n, sym, other)
	default:
		sym.Uses = append(sym.Uses, n.Pos)
		return sym.Meaning
	}
	c.quiet = true
	return nil
}

// lookup resolves a name that must mean a T, which is a pointer.
func lookup[T Meaning](c *Checker, n Name) T {
	m := c.resolve(n)
	t, ok := m.(T)
	if m != nil && !ok {
		c.errorf(n.Pos, "%v is %s, but %s is needed here", n, article(m.Kind()), article(t.Kind()))
		c.quiet = true
	}
	return t
}

func article(noun string) string {
	if strings.ContainsRune("aeiou", rune(noun[0])) {
		return "an " + noun
	}
	return "a " + noun
}

func (c *Checker) reportAmbiguous(n Name, a, b *Symbol) {
	advice := "give each its own name"
	if a.qualified() != b.qualified() {
		advice = fmt.Sprintf("write %s or %s", a.qualified(), b.qualified())
	} else if a.owner != b.owner && a.owner != nil && a.owner.Name != "" {
		advice = fmt.Sprintf("qualify it, as in %s OF %s", a.Name, a.owner.Name)
	}
	c.errs.Errorf(n.Pos, "%v is defined more than once (lines %d and %d); %s", n, a.Pos.Line, b.Pos.Line, advice)
}

// reportUndefined reports a name the first time it is missed.
func (c *Checker) reportUndefined(n Name, kind string, names scope) {
	if c.undefined[kind+n.String()] || c.errs.Stopped() {
		return
	}
	c.undefined[kind+n.String()] = true
	c.errs.Errorf(n.Pos, "%s%v is not defined%s", kind, n, c.hint(n, names))
}

func (c *Checker) hint(n Name, names scope) string {
	if h := names[n.Text]; h != nil {
		return fmt.Sprintf("; did you mean %s?", h.all[0].qualified())
	}
	if sym, _ := c.find(Name{Text: n.Text}); sym != nil {
		return "; that name is " + article(sym.Meaning.Kind())
	}
	for p := c.prog.parent; p != nil; p = p.parent {
		if p.names[n.Text] != nil {
			return fmt.Sprintf("; program %s has it, but not as GLOBAL", p.Name)
		}
	}
	if left, right, ok := strings.Cut(n.Text, "-"); ok && names[left] != nil &&
		(names[right] != nil || strings.Trim(right, "0123456789") == "") {
		return fmt.Sprintf("; to subtract, write %s - %s, with spaces", left, right)
	}
	if near := diag.Nearest(n.Text, maps.Keys(names)); near != "" {
		return fmt.Sprintf("; did you mean %s?", near)
	}
	if near := diag.Nearest(n.Text, scan.Reserved()); near != "" && len(n.Text) > 3 {
		return fmt.Sprintf("; did you mean %s?", near)
	}
	return ""
}
