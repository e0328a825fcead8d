package check

import (
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// The local files that stand for devices.
const (
	inputFile   = "INPUT"
	outputFile  = "OUTPUT"
	consoleFile = "CONSOLE"
)

// fitOpenMode is a word of ours after the FIT: the function of the last OPEN.
const fitOpenMode = abi.FITSize

// unitRecordFile returns the local file that a device's name stands for.
func unitRecordFile(name string) (string, bool) {
	switch name {
	case inputFile, "READER", "CARD-READER", "CARDREADER", "SYSIN", "SYSIPT", "SYSRDR", "KEYBOARD", "STDIN":
		return inputFile, true
	case outputFile, "PRINTER", "PRINT", "LINE-PRINTER", "SYSOUT", "SYSLST", "SYSLIST", "SYSPRINT", "DISPLAY", "STDOUT":
		return outputFile, true
	case "PUNCH", "CARD-PUNCH", "SYSPUNCH", "SYSPCH":
		return "PUNCH", true
	case consoleFile, "SYSERR", "STDERR", "TYPEWRITER":
		return consoleFile, true
	case "TERMINAL", "CRT":
		return "TERMINAL", true
	}
	return "", false
}

// localFile returns the local file for an ASSIGN clause's word or literal. An IBM
// name counts by its unit-record device, as in SYS005-UR-1403-S, or else by its
// last part, as in UT-S-SYSIN.
func localFile(name string) string {
	name = strings.ToUpper(strings.TrimSpace(name))
	parts := strings.Split(name, "-")
	if i := slices.Index(parts, "UR"); i >= 0 && i+1 < len(parts) {
		switch parts[i+1] {
		case "1403", "1443", "3203", "3211":
			return outputFile
		case "1442R", "2501", "2540R", "3505":
			return inputFile
		case "1442P", "2540P", "3525":
			return "PUNCH"
		}
	}
	if len(parts) > 2 && slices.Contains([]string{"UT", "UR", "DA"}, parts[0]) {
		name = parts[len(parts)-1]
	}
	if file, ok := unitRecordFile(name); ok {
		return file
	}
	return name
}

// A Select is a FILE-CONTROL entry.
type Select struct {
	Name         Name
	Assign       Name
	Literal      bool // Assign is in quotes
	NamesItem    bool // it must be a data item, which holds the name
	Optional     bool
	Lines        bool // LINE SEQUENTIAL
	Organization abi.Organization
	Access       abi.Access
	Status       Name
	RelativeKey  Name
	Keys         []RecordKey // the prime key first
}

// A RecordKey is a RECORD KEY or ALTERNATE RECORD KEY clause.
type RecordKey struct {
	Name       Name
	Duplicates bool
}

// A Description is an FD or SD entry.
type Description struct {
	Sort             bool
	Global, External bool
	Min, Max         int  // of the RECORD clause; 0 if not given
	Varying          bool // it has VARYING or TO
	Depending        Name
	Linage           [4]Quantity // lines, footing, top and bottom
	Reports          []Name
}

// A Quantity is an integer or the name of one.
type Quantity struct {
	Name  Name
	Value int
}

// A File is a file.
type File struct {
	Select
	Description

	symbol    *Symbol
	described bool
	records   []*Item
	sharer    *File // the file whose record area it uses
	area      *tree.Area
	variable  bool

	fit                            *tree.Area
	words                          [fitOpenMode + 1]*Item
	status, relativeKey, depending *tree.Ref
	keys                           []*Item
	linage                         [4]*tree.Ref
	address                        *tree.Ref // of the FIT, made for a sort
}

// Kind implements Meaning.
func (*File) Kind() string { return "file" }

func (f *File) word(n int) *tree.Ref { return f.words[n].whole() }

func (f *File) hasLinage() bool { return f.Linage[0].Value > 0 || f.Linage[0].Name.Text != "" }

// DeclareFile applies a SELECT entry.
func (c *Checker) DeclareFile(s Select) {
	if _, twice := c.prog.names[s.Name.Text]; twice {
		c.errorf(s.Name.Pos, "%v is already defined", s.Name)
		return
	}
	f := &File{Select: s}
	f.symbol = c.declare(s.Name, nil, false, f)
	c.prog.files = append(c.prog.files, f)
}

// ShareArea applies SAME AREA or SAME RECORD AREA.
func (c *Checker) ShareArea(names []Name) {
	var first *File
	for _, n := range names {
		switch f := lookup[*File](c, n); {
		case f == nil:
		case first == nil:
			first = f.areaOwner()
		case f.areaOwner() != first:
			f.areaOwner().sharer = first
		}
	}
}

func (f *File) areaOwner() *File {
	for f.sharer != nil {
		f = f.sharer
	}
	return f
}

// MentionFile checks a file's name in a clause that has no effect.
func (c *Checker) MentionFile(n Name) { lookup[*File](c, n) }

// DescribeFile applies an FD or SD entry, whose records come next.
func (c *Checker) DescribeFile(n Name, d Description) {
	var f *File
	if sym, _ := c.prog.names.find(n, false); sym != nil {
		f, _ = sym.Meaning.(*File)
		sym.Uses = append(sym.Uses, n.Pos)
	}
	if f == nil || f.described {
		if f != nil {
			c.errorf(n.Pos, "file %v is described twice", n)
		} else {
			c.errorf(n.Pos, "file %v has no SELECT entry in FILE-CONTROL%s", n, c.hint(n, c.prog.names))
		}
		f = &File{Select: Select{Name: n, Assign: n}}
		f.symbol = c.declare(n, nil, false, f)
		c.prog.files = append(c.prog.files, f)
	}
	f.Description, f.described, f.symbol.global = d, true, d.Global
	if d.Sort {
		f.Organization = abi.SortFile
	}
	c.prog.file, c.prog.last = f, nil
}

// measureFile settles the least and greatest length of a file's records.
func (c *Checker) measureFile(f *File) {
	c.At(f.Name.Pos)
	if !f.described {
		c.errorf(f.Name.Pos, "file %v has no FD or SD entry in the FILE SECTION", f.Name)
	} else if len(f.records) == 0 && f.Reports == nil {
		c.errorf(f.Name.Pos, "file %v needs a level 01 record after its FD or SD entry", f.Name)
	}
	shortest, longest := c.recordLengths(f)
	if f.Max > 0 && longest > f.Max {
		c.warnf(f.Name.Pos, "RECORD CONTAINS gives file %v %d characters, but its longest record has %d, which is used", f.Name, f.Max, longest)
	}
	f.variable = f.Varying || shortest != longest
	f.Max = max(f.Max, longest)
	switch {
	case !f.variable:
		f.Min = f.Max
	case f.Min == 0 && f.Depending.Text != "":
		f.Min = 1
	case f.Min == 0:
		f.Min = shortest
	case f.Depending.Text == "":
		f.Min = min(f.Min, shortest)
	}
	owner := f.areaOwner()
	if owner.area == nil {
		owner.area = &tree.Area{Name: owner.Name.Text}
	}
	if f.area = owner.area; f.External {
		f.area.Name, f.area.Storage = "RECORD OF "+f.Name.Text, tree.External
	}
	f.area.Size = max(f.area.Size, f.Max)
}

func (c *Checker) recordLengths(f *File) (shortest, longest int) {
	if len(f.records) == 0 {
		return 1, 1
	}
	shortest = f.records[0].extent()
	for _, r := range f.records {
		least := r.extent()
		if t := r.variable; t != nil {
			least -= (t.Occurs - t.Entry.Occurs.Min) * t.Size
		}
		shortest, longest = min(shortest, max(least, 1)), max(longest, r.extent())
	}
	return shortest, longest
}

// finishFile resolves the names in a file's clauses and builds its FIT.
func (c *Checker) finishFile(f *File) {
	c.At(f.Name.Pos)
	c.checkOrganization(f)
	if f.Status.Text != "" {
		it := c.simpleItem(f.Status)
		if it.Size != 2 || it.Usage != tree.Display {
			c.errorf(f.Status.Pos, "a FILE STATUS item has two characters, as PICTURE XX")
		}
		f.status = overlay(it.whole(), 0, digitsModel(2))
	}
	if f.RelativeKey.Text != "" {
		f.relativeKey = c.integerItem(f.RelativeKey).whole()
	}
	if n := f.Depending; n.Text != "" {
		f.depending = c.integerItem(n).whole()
	}
	for i, q := range f.Linage {
		if q.Name.Text != "" {
			f.linage[i] = c.integerItem(q.Name).whole()
		}
	}
	for _, k := range f.Keys {
		f.keys = append(f.keys, c.recordField(f, k.Name))
	}
	c.buildFIT(f)
	if f.hasLinage() {
		counter := f.words[abi.FITLineCounter]
		counter.Name, counter.Digits, counter.Signed = "LINAGE-COUNTER", registerDigits, false
		c.declare(Name{Text: counter.Name}, f.symbol, false, counter)
	}
}

// registerDigits is the precision of LINAGE-COUNTER, LINE-COUNTER and PAGE-COUNTER.
const registerDigits = 6

func (c *Checker) checkOrganization(f *File) {
	switch pos := f.Name.Pos; {
	case f.Assign.Text == "":
		c.errorf(pos, "file %v needs an ASSIGN clause", f.Name)
	case f.Organization == abi.Indexed && (len(f.Keys) == 0 || f.Keys[0].Name.Text == ""):
		c.errorf(pos, "indexed file %v needs a RECORD KEY clause", f.Name)
		f.Keys = nil
	case f.Organization != abi.Indexed && len(f.Keys) > 0:
		c.errorf(pos, "file %v has a RECORD KEY, so it needs ORGANIZATION IS INDEXED", f.Name)
		f.Keys = nil
	case f.Organization != abi.Relative && f.RelativeKey.Text != "":
		c.errorf(pos, "file %v has a RELATIVE KEY, so it needs ORGANIZATION IS RELATIVE", f.Name)
	case f.Organization == abi.Sequential && f.Access != abi.SequentialAccess:
		c.errorf(pos, "file %v must be RELATIVE or INDEXED to have RANDOM or DYNAMIC access", f.Name)
	case f.Organization == abi.Relative && f.Access != abi.SequentialAccess && f.RelativeKey.Text == "":
		c.errorf(pos, "file %v needs a RELATIVE KEY for RANDOM or DYNAMIC access", f.Name)
	case f.Organization != abi.Sequential && f.hasLinage():
		c.errorf(pos, "file %v has LINAGE, so it must be sequential", f.Name)
	case f.Min > f.Max:
		c.errorf(pos, "the least record size of file %v exceeds the greatest", f.Name)
	case f.Optional && f.Organization != abi.Sequential:
		c.Since85(pos, "an OPTIONAL relative or indexed file")
	}
}

// recordField resolves the name of a key, which lies in a file's records.
func (c *Checker) recordField(f *File, n Name) *Item {
	if within := (Name{n.Pos, n.Text, append(slices.Clip(n.Qualifiers), f.Name.Text)}); c.Peek(within) != nil {
		n = within
	}
	it := c.simpleItem(n)
	if it.Area != f.area {
		c.errorf(n.Pos, "key %v must be part of a record of file %v", n, f.Name)
	}
	return it
}

// localName returns the local file that f is. Files that all say only which kind
// of device they are on must still be different ones.
func (c *Checker) localName(f *File) string {
	name := localFile(f.Assign.Text)
	if slices.Contains([]string{"DISK", "DISC", "TAPE", "RANDOM", "MASS-STORAGE"}, name) {
		first := slices.IndexFunc(c.prog.files, func(g *File) bool { return g.Assign.Text == f.Assign.Text })
		if c.prog.files[first] != f {
			return f.Name.Text
		}
	}
	return name
}

// nameHolder returns the item that holds a file's name when it is opened, or nil.
// A period program may give a record the name of its file, so only an elementary
// item is taken unasked.
func (c *Checker) nameHolder(f *File) *Item {
	it, _ := c.Peek(f.Assign).(*Item)
	_, device := unitRecordFile(f.Assign.Text)
	switch holds := it != nil && it.Section == WorkingStorage; {
	case f.NamesItem && holds:
		c.Since85(f.Assign.Pos, "a file whose name is in a data item")
	case f.NamesItem:
		c.errorf(f.Assign.Pos, "%v must be an item in WORKING-STORAGE, to hold the name of file %v", f.Assign, f.Name)
		return nil
	case !holds || f.Literal || device || c.std74 || it.Category != tree.Alphanumeric:
		return nil
	}
	return c.simpleItem(f.Assign)
}

// recordKeyKind orders a binary key by its value. The standard's keys are all text.
func recordKeyKind(key *Item) abi.KeyKind {
	if keyKind(key) == abi.KeyBinary {
		return abi.KeyBinary
	}
	return abi.KeyText
}

func (c *Checker) buildFIT(f *File) {
	fit := make([]word.Word, len(f.words))
	var constants []word.Word
	for i, k := range f.keys {
		constants = append(constants, abi.Key{Kind: recordKeyKind(k), Duplicates: f.Keys[i].Duplicates, Length: k.Size, Offset: k.Offset}.Word())
	}
	for i, name := range []string{abi.FITName: c.localName(f), abi.FITTitle: f.Name.Text} {
		chars := c.encode(name)
		fit[i] = abi.Text{Code: c.code, Length: len(chars), At: word.Addr(len(constants))}.Word()
		constants = c.code.Pack(constants, chars)
	}
	fit[abi.FITOrganization], fit[abi.FITAccess] = word.Word(f.Organization), word.Word(f.Access)
	if f.Optional {
		fit[abi.FITFlags] |= word.Word(abi.Optional)
	}
	if f.Lines {
		fit[abi.FITFlags] |= word.Word(abi.Lines)
	}
	if f.variable {
		fit[abi.FITFlags] |= word.Word(abi.Variable)
	}
	fit[abi.FITMinLength], fit[abi.FITMaxLength], fit[abi.FITKeyCount] = word.Word(f.Min), word.Word(f.Max), word.Word(len(f.keys))
	if f.relativeKey != nil {
		fit[abi.FITRelativeMax] = word.Word(power10(min(f.relativeKey.Item.Digits, counterDigits)) - 1)
	}
	for i, q := range f.Linage {
		fit[abi.FITLinage+i] = word.Word(q.Value)
	}
	fit[fitOpenMode] = word.Word(abi.Close)

	storage, pool := tree.Static, c.wordArea("", tree.Static, constants)
	if f.External {
		storage = tree.External
	}
	names := pool
	if it := c.nameHolder(f); it != nil {
		n := c.code.PerWord()
		names, fit[abi.FITName] = it.Area, abi.Text{Code: c.code, Length: it.Size, At: word.Addr(it.Offset / n), First: it.Offset % n}.Word()
	}
	f.fit = c.wordArea("FIT OF "+f.Name.Text, storage, fit)
	f.fit.Pointers = []tree.Pointer{
		{Word: abi.FITName, To: names}, {Word: abi.FITTitle, To: pool}, {Word: abi.FITArea, To: f.area}, {Word: abi.FITKeys, To: pool},
	}
	for i := range f.words {
		f.words[i] = c.wordItem(f.fit, i)
	}
}
