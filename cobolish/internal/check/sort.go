package check

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A Sort is a SORT or MERGE statement. It has files or a procedure at each end.
type Sort struct {
	File          Name
	Merge         bool
	Keys          []Key
	Alphabet      Name
	Using, Giving []Name
	Input, Output Range
}

func (c *Checker) sortFile(n Name) *File {
	f := lookup[*File](c, n)
	if f != nil && !f.Sort {
		c.errorf(n.Pos, "%v is not a sort file: that needs an SD entry in place of the FD", n)
		return nil
	}
	return f
}

// Sort checks a SORT or MERGE statement.
func (c *Checker) Sort(s Sort) {
	f := c.sortFile(s.File)
	if f == nil {
		return
	}
	c.setKeys(f, s.Keys)
	c.setCollation(f, s.Alphabet)
	begin := abi.SortBegin
	if s.Merge {
		begin = abi.MergeBegin
	}
	c.sortRequest(f, begin)
	c.sortPhase(f, abi.SortUsing, s.Using, s.Input)
	c.sortPhase(f, abi.SortGiving, s.Giving, s.Output)
	c.sortRequest(f, abi.SortEnd)
}

// sortRequest makes a request whose failure no program can carry on from.
func (c *Checker) sortRequest(f *File, function abi.Function) {
	c.request(f, function)
	c.abortIf(is(f.word(abi.FITStatus), tree.NotLess, integer(atEnd)), "")
}

// addressOf returns a constant that holds an area's address.
func (c *Checker) addressOf(a *tree.Area) *tree.Ref {
	address := c.counter(0)
	address.Item.Area.Pointers = []tree.Pointer{{To: a}}
	return address
}

func (c *Checker) setKeys(f *File, keys []Key) {
	var table []word.Word
	for _, k := range keys {
		it := c.recordField(f, k.Name)
		table = append(table, abi.Key{Kind: keyKind(it), Descending: k.Descending, Length: it.Size, Offset: it.Offset}.Word())
	}
	c.set(f.word(abi.FITKeys), c.addressOf(c.wordArea("", tree.Static, table)))
	c.setInt(f.word(abi.FITKeyCount), len(table))
}

func keyKind(it *Item) abi.KeyKind {
	switch {
	case it.Category != tree.Numeric:
		return abi.KeyText
	case it.Usage != tree.Display:
		return abi.KeyBinary
	case !it.Signed:
		return abi.KeyUnsigned
	case it.SignSeparate && it.SignLeading:
		return abi.KeyLeadingSeparate
	case it.SignSeparate:
		return abi.KeyTrailingSeparate
	case it.SignLeading:
		return abi.KeyLeading
	}
	return abi.KeyTrailing
}

func (c *Checker) setCollation(f *File, alphabet Name) {
	a := c.prog.collation
	if alphabet.Text != "" {
		a = lookup[*Alphabet](c, alphabet)
	}
	if a == nil || a.weights == nil {
		c.setInt(f.word(abi.FITCollation), 0)
		return
	}
	table := make([]word.Word, min(len(a.weights), abi.CollatedCodes))
	for code := range table {
		table[code] = word.Word(a.weights[code])
	}
	c.set(f.word(abi.FITCollation), c.addressOf(c.wordArea("", tree.Static, table)))
}

// sortPhase feeds or drains a sort, by files or else by a procedure.
func (c *Checker) sortPhase(sort *File, function abi.Function, files []Name, procedure Range) {
	if files == nil {
		c.Perform(procedure, Loop{})
		return
	}
	mode := abi.OpenInput
	if function == abi.SortGiving {
		mode = abi.OpenOutput
	}
	for i, n := range files {
		f := c.file(n)
		if f == nil {
			continue
		}
		if f.Organization != abi.Sequential {
			c.Since85(n.Pos, "sorting from or to a relative or indexed file")
		} else if i > 0 && function == abi.SortGiving {
			c.Since85(n.Pos, "more than one GIVING file")
		}
		if f.address == nil {
			f.address = c.addressOf(f.fit)
		}
		c.set(sort.word(abi.FITOperand), f.address)
		c.setLinage(f)
		c.request(sort, function)
		c.conclude(f, outcome{openMode: integer(int(mode)), implicit: true, success: func() {
			c.abortIf(is(sort.word(abi.FITStatus), tree.NotLess, integer(atEnd)), "")
			c.takeRelativeKey(f)
		}})
	}
}

// Release checks a RELEASE statement.
func (c *Checker) Release(w Write) {
	if f := c.outgoing(w, "RELEASE", true); f != nil {
		c.sortRequest(f, abi.SortRelease)
	}
}

// Return checks a RETURN statement.
func (c *Checker) Return(r Read) {
	if f := c.sortFile(r.File); f != nil {
		c.request(f, abi.SortReturn)
		c.conclude(f, outcome{class: atEnd, phrases: r.AtEnd, success: func() { c.deliver(f, r.Into) }})
	}
}
