package check

import (
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/abi"
)

// file resolves the name of a file that is not a sort file, or returns nil.
func (c *Checker) file(n Name) *File {
	f := lookup[*File](c, n)
	if f != nil && f.Sort {
		c.errorf(n.Pos, "%v is a sort file, for SORT, MERGE, RELEASE and RETURN only", n)
		return nil
	}
	return f
}

// IsSequential reports whether a name stands for a sequential file or its record.
func (c *Checker) IsSequential(n Name) bool {
	m := c.Peek(n)
	f, _ := m.(*File)
	if record, ok := m.(*Item); ok {
		f = record.file
	}
	return f != nil && f.Organization == abi.Sequential
}

// Open checks the opening of one file.
func (c *Checker) Open(n Name, function abi.Function) {
	f := c.file(n)
	if f == nil {
		return
	}
	mode := function &^ abi.NoRewind
	if mode == abi.OpenReversed {
		mode = abi.OpenInput
	}
	if mode == abi.OpenExtend && f.Organization != abi.Sequential {
		c.Since85(n.Pos, "OPEN EXTEND of a relative or indexed file")
	}
	c.setLinage(f)
	c.request(f, function)
	c.when(is(f.word(abi.FITStatus), tree.NotEqual, integer(alreadyOpen)), func() { c.setInt(f.word(fitOpenMode), int(mode)) })
	c.conclude(f, outcome{openMode: integer(int(mode))})
}

func (c *Checker) setLinage(f *File) {
	for i, value := range f.linage {
		if value != nil {
			c.set(f.word(abi.FITLinage+i), value)
		}
	}
}

// Close checks the closing of one file.
func (c *Checker) Close(n Name, function abi.Function) {
	if f := c.file(n); f != nil {
		c.request(f, function)
		c.conclude(f, outcome{})
	}
}

// A Read is a READ or RETURN statement. Into and Key may be missing.
type Read struct {
	File              Name
	Next              bool
	Into              Operand
	Key               Name
	AtEnd, InvalidKey *tree.Branch
}

// Read checks a READ statement.
func (c *Checker) Read(r Read) {
	f := c.file(r.File)
	if f == nil {
		return
	}
	next := r.Next || f.Access == abi.SequentialAccess || f.Access == abi.DynamicAccess && r.AtEnd != nil
	switch {
	case next && f.Access == abi.RandomAccess, !next && r.AtEnd != nil:
		c.errorf(r.File.Pos, "file %v has RANDOM access, so it is read by key, with INVALID KEY and without NEXT or AT END", r.File)
	case next && (r.InvalidKey != nil || r.Key.Text != ""):
		c.errorf(r.File.Pos, "this READ takes the next record of %v, so it has AT END, and no KEY or INVALID KEY", r.File)
	case next:
		c.request(f, abi.ReadNext)
		c.conclude(f, outcome{class: atEnd, phrases: r.AtEnd, success: func() {
			c.takeRelativeKey(f)
			c.deliver(f, r.Into)
		}})
	default:
		c.giveKey(f, r.Key)
		c.request(f, abi.ReadKeyed)
		c.conclude(f, outcome{class: invalidKey, phrases: r.InvalidKey, success: func() { c.deliver(f, r.Into) }})
	}
}

func (c *Checker) takeRelativeKey(f *File) {
	if f.relativeKey != nil {
		c.set(f.relativeKey, f.word(abi.FITRelativeKey))
	}
}

func (c *Checker) giveRelativeKey(f *File) {
	if f.relativeKey != nil {
		c.set(f.word(abi.FITRelativeKey), f.relativeKey)
	}
}

// giveKey tells the record manager which key to use: the named one, or a leading
// part of it, or else the prime key.
func (c *Checker) giveKey(f *File, n Name) {
	if len(f.keys) == 0 {
		if n.Text != "" && (f.relativeKey == nil || &c.item(n).Item != f.relativeKey.Item) {
			c.errorf(n.Pos, "%v is not a key of file %v", n, f.Name)
		}
		c.giveRelativeKey(f)
		return
	}
	key := f.keys[0]
	if n.Text != "" {
		key = c.recordField(f, n)
	}
	i := slices.IndexFunc(f.keys, func(k *Item) bool { return k.Offset == key.Offset && k.Size == key.Size })
	if i < 0 {
		i = slices.IndexFunc(f.keys, func(k *Item) bool { return k.Offset == key.Offset && k.Size > key.Size })
	}
	if i < 0 {
		c.errorf(n.Pos, "%v is neither a key of file %v nor the start of one", n, f.Name)
	}
	c.setInt(f.word(abi.FITKeyNumber), i)
	c.setInt(f.word(abi.FITKeyLength), key.Size)
}

// deliver follows a successful READ or RETURN.
func (c *Checker) deliver(f *File, into Operand) {
	if f.depending != nil {
		c.set(f.depending, f.word(abi.FITLength))
	}
	if into.Missing() || len(f.records) == 0 {
		return
	}
	record := f.records[0]
	if len(f.records) > 1 || f.variable {
		record = &Item{Item: tree.Item{Name: record.Name, Area: f.area, Size: f.Max}}
	}
	from := record.operand()
	if f.variable {
		from.ref.Length = f.word(abi.FITLength)
	}
	c.move(from, into)
}

// An Advancing is the ADVANCING phrase of WRITE, with one of its three kinds set.
type Advancing struct {
	Before   bool
	Page     bool
	Lines    Operand
	Mnemonic Name
}

// A Write is a WRITE, REWRITE or RELEASE statement.
type Write struct {
	Record                Name
	From                  Operand // may be missing
	Advancing             *Advancing
	EndOfPage, InvalidKey *tree.Branch
}

// IsMnemonic reports whether a name is a mnemonic name.
func (c *Checker) IsMnemonic(n Name) bool {
	_, ok := c.Peek(n).(*Mnemonic)
	return ok
}

// outgoing fills a record and sets its length. It returns the file, or nil.
func (c *Checker) outgoing(w Write, verb string, sort bool) *File {
	if f, ok := c.Peek(w.Record).(*File); ok && len(f.records) > 0 {
		c.errorf(w.Record.Pos, "%s takes a record, not a file: did you mean %[1]s %s?", verb, f.records[0].title())
		return nil
	}
	record := c.item(w.Record)
	f := record.file
	switch {
	case f == nil:
		c.errorf(w.Record.Pos, "%v is not a level 01 record of the FILE SECTION; use %s record FROM %[1]v", w.Record, verb)
		return nil
	case f.Sort != sort:
		c.errorf(w.Record.Pos, "RELEASE is for the records of a sort file, and WRITE and REWRITE for the others")
		return nil
	case w.InvalidKey != nil && f.Organization == abi.Sequential:
		c.errorf(w.Record.Pos, "file %v is sequential, so %s has no INVALID KEY", f.Name, verb)
	}
	o := c.refer(record, Reference{Name: w.Record})
	if !w.From.Missing() {
		c.move(w.From, o)
	}
	switch length := f.word(abi.FITLength); {
	case f.depending != nil:
		c.set(length, f.depending)
	case !f.variable:
		c.setInt(length, f.Max)
	case o.ref.Length != nil:
		c.set(length, o.ref.Length)
	default:
		c.setInt(length, record.Size)
	}
	return f
}

// Write checks a WRITE statement.
func (c *Checker) Write(w Write) {
	f := c.outgoing(w, "WRITE", false)
	if f == nil {
		return
	}
	o := outcome{class: invalidKey, phrases: w.InvalidKey}
	switch {
	case f.Organization == abi.Sequential:
		c.setLinage(f)
		c.setSpacing(f, w.Advancing)
	case w.Advancing != nil:
		c.errorf(w.Record.Pos, "file %v is not sequential, so WRITE has no ADVANCING", f.Name)
	case f.Access == abi.SequentialAccess:
		o.success = func() { c.takeRelativeKey(f) }
	default:
		c.giveRelativeKey(f)
	}
	if p := w.EndOfPage; p != nil {
		if !f.hasLinage() {
			c.errorf(w.Record.Pos, "END-OF-PAGE needs a LINAGE clause in the FD of %v", f.Name)
		}
		o.success = func() { c.branch(equals(f.word(abi.FITEndOfPage), 1), p.On, p.NotOn) }
	}
	c.request(f, abi.Write)
	c.conclude(f, o)
}

func (c *Checker) setSpacing(f *File, a *Advancing) {
	spacing := f.word(abi.FITSpacing)
	if a == nil {
		c.setInt(spacing, 0)
		return
	}
	kind := abi.AfterLines
	if a.Page {
		kind = abi.AfterChannel + 1
	} else if a.Mnemonic.Text != "" {
		m := lookup[*Mnemonic](c, a.Mnemonic)
		if m == nil || m.spacing == 0 {
			c.errorf(a.Mnemonic.Pos, "%v does not name a movement of the paper", a.Mnemonic)
			return
		}
		kind = m.spacing
	}
	if a.Before {
		kind += abi.BeforeLines - abi.AfterLines
	}
	if a.Lines.Missing() {
		c.setInt(spacing, int(kind))
		return
	}
	c.advanceLines(spacing, kind, a.Lines)
}

func (c *Checker) advanceLines(spacing *tree.Ref, kind abi.Spacing, lines Operand) {
	const most = int(abi.SpacingCount)
	tooFar := fmt.Sprintf("ADVANCING needs from 0 to %d lines", most)
	switch n := c.integer(lines).(type) {
	case *tree.Number:
		if n.Value < 0 || n.Value > int64(most) {
			c.errorf(lines.Pos, "%s", tooFar)
		}
		c.setInt(spacing, int(kind)+int(n.Value))
	case *tree.Ref:
		if n.Item.Signed || n.Item.Digits-n.Item.Scale > 3 {
			c.abortIf(&tree.Or{Left: is(n, tree.Less, integer(0)), Right: is(n, tree.Greater, integer(most))}, tooFar)
		}
		c.set(spacing, plus(n, integer(int(kind))))
	}
}

// Rewrite checks a REWRITE statement.
func (c *Checker) Rewrite(w Write) {
	if f := c.outgoing(w, "REWRITE", false); f != nil {
		c.update(f, abi.Rewrite, w.InvalidKey)
	}
}

// Delete checks a DELETE statement.
func (c *Checker) Delete(n Name, invalid *tree.Branch) {
	if f := c.keyedFile(n, "DELETE"); f != nil {
		c.update(f, abi.Delete, invalid)
	}
}

func (c *Checker) update(f *File, function abi.Function, invalid *tree.Branch) {
	if f.Access != abi.SequentialAccess {
		c.giveRelativeKey(f)
	}
	c.request(f, function)
	c.conclude(f, outcome{class: invalidKey, phrases: invalid})
}

func (c *Checker) keyedFile(n Name, verb string) *File {
	f := c.file(n)
	if f != nil && f.Organization == abi.Sequential {
		c.errorf(n.Pos, "%s needs a relative or indexed file, and %v is sequential", verb, n)
		return nil
	}
	return f
}

// Start checks a START statement. The key's name may be empty.
func (c *Checker) Start(n Name, function abi.Function, key Name, invalid *tree.Branch) {
	f := c.keyedFile(n, "START")
	if f == nil {
		return
	}
	if f.Organization == abi.Relative && f.relativeKey == nil {
		c.errorf(n.Pos, "START needs file %v to have a RELATIVE KEY", n)
	}
	c.giveKey(f, key)
	c.request(f, function)
	c.conclude(f, outcome{class: invalidKey, phrases: invalid})
}
