package parse

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
)

func (p *parser) data() {
	if !p.header("DATA", "DIVISION") && (p.atHeader() && p.peek(1).Is("SECTION") || p.atEntry()) {
		p.missingHeader("DATA DIVISION")
	}
	for start := -1; p.i > start && !p.atEnd(); {
		start = p.i
		p.dataSection()
	}
	p.c.EndData()
}

// dataSection reads a section, if one starts here.
func (p *parser) dataSection() {
	section := check.WorkingStorage
	switch {
	case p.header("FILE", "SECTION"):
		section = check.FileSection
	case p.header("WORKING-STORAGE", "SECTION"):
	case p.header("LINKAGE", "SECTION"):
		section = check.LinkageSection
	case p.header("REPORT", "SECTION"):
		p.entries(p.reportEntry)
		return
	case p.at("COMMUNICATION", "CD"):
		p.errs.Fatalf(p.tok.Pos, "the communication module is not supported")
	case p.peek(1).Is("SECTION") && (p.tok.Text == "SCREEN" || p.tok.Text == "LOCAL-STORAGE"):
		p.errs.Fatalf(p.tok.Pos, "the %v SECTION came after COBOL-85 and is not supported", p.tok)
	case p.tok.Text == "WORKING" && p.peek(1).Text == "STORAGE":
		p.errs.Fatalf(p.tok.Pos, "WORKING-STORAGE is one word, with a hyphen")
	case p.at("FD", "SD"):
		p.missingHeader("FILE SECTION")
		section = check.FileSection
	case p.atEntry():
		p.missingHeader("WORKING-STORAGE SECTION")
	default:
		return
	}
	p.c.BeginSection(section)
	p.entries(func() { p.dataEntry(section) })
}

func (p *parser) atEntry() bool {
	return p.at("FD", "SD", "RD") || p.tok.Kind == scan.Number && !p.peek(1).Is(".") && !p.peek(1).Is("SECTION")
}

// entries reads the entries of a section, up to anything that ends it.
func (p *parser) entries(read func()) {
	for !p.atEnd() && !p.atHeader() && !p.at("PROCEDURE", "WORKING-STORAGE", "LINKAGE", "CD") && !p.peek(1).Is("SECTION") &&
		!isVerb(p.tok) && !(p.atName() && p.peek(1).Is(".") && isVerb(p.peek(2))) && p.tok.Text != "WORKING" {
		if !p.accept(".") {
			p.entry(read)
		}
	}
}

// atLevel reports whether a number seems to start a new entry.
func (p *parser) atLevel() bool {
	return p.tok.Kind == scan.Number && p.tok.StartsLine() && len(p.tok.Text) <= 2 &&
		(p.peek(1).Kind == scan.Name && !p.peek(1).StartsLine() || is(p.peek(1), "FILLER", "PIC", "PICTURE"))
}

// atEntryEnd reports whether an entry ends here, with its period or without.
func (p *parser) atEntryEnd() bool {
	return p.at(".", "FD", "SD", "RD") || p.atEnd() || p.atHeader() || p.tok.Kind == scan.Number && p.tok.StartsLine()
}

func (p *parser) level() int {
	if p.at("PIC", "PICTURE", "VALUE", "OCCURS", "USAGE", "REDEFINES") && p.peek(-1).Is(".") {
		p.failf(p.peek(-1).Pos, "this period ends the entry before its %v clause", p.tok)
	}
	if p.tok.Kind != scan.Number {
		p.failf(p.tok.Pos, "expected a level number such as 01, found %v", p.tok)
	}
	pos := p.tok.Pos
	level := p.integer()
	if level == 78 {
		p.failf(pos, "a level 78 entry has a name and a VALUE of one literal, with up to 256 characters")
	}
	if level < 1 || level > check.LastLevel && level != check.RenamesLevel && level != check.IndependentLevel && level != check.ConditionLevel {
		p.errorf(pos, "a level number is from 01 to 49, or 66, 77 or 88")
		return 1
	}
	return level
}

func (p *parser) dataEntry(section check.Section) {
	if p.at("FD", "SD") {
		if section != check.FileSection {
			p.errorf(p.tok.Pos, "an %v entry belongs in the FILE SECTION, which comes first", p.tok)
		}
		p.fileDescription()
		return
	}
	switch level := p.level(); level {
	case check.ConditionLevel:
		p.conditionEntry()
	case check.RenamesLevel:
		p.renamesEntry()
	default:
		p.itemEntry(level)
	}
}

func (p *parser) conditionEntry() {
	name := p.name("a condition name")
	var values []check.ValueRange
	var unset *check.Literal
	defer func() { p.c.DeclareCondition(name, values, unset) }()
	p.expect("VALUE", "VALUES")
	p.accept("IS", "ARE")
	values = list(func() (v check.ValueRange) {
		if v.First = p.literal(); p.accept("THRU", "THROUGH") {
			v.Thru = p.literal()
		}
		return v
	}, func() bool { return p.atLiteral() && !p.atLevel() })
	if p.acceptPhrase("when set to FALSE is") {
		unset = p.literal()
	}
	p.period()
}

func (p *parser) renamesEntry() {
	name := p.name("a data name")
	p.expect("RENAMES")
	var thru check.Name
	first := p.dataName()
	if p.accept("THRU", "THROUGH") {
		thru = p.dataName()
	}
	p.c.DeclareRenames(name, first, thru)
	p.period()
}

func (p *parser) itemEntry(level int) {
	e := check.Entry{Level: level, Name: check.Name{Pos: p.tok.Pos}, Damaged: true}
	defer func() { p.c.DeclareItem(e) }()
	switch {
	case p.accept("FILLER"):
	case p.atName():
		e.Name = p.word()
	case p.tok.IsReservedWord() && !p.atUnnamedClause():
		p.errorf(p.tok.Pos, "%v is a reserved word%s, so it cannot name an item", p.tok, reservedAdvice(p.tok))
		p.unreserve()
		e.Name = p.word()
	default:
		p.c.Since85(p.tok.Pos, "an item with no name and no FILLER")
	}
	for !p.atEntryEnd() {
		if !p.dataClause(&e) {
			p.notAClause()
		}
	}
	e.Damaged = false
	p.period()
}

// atUnnamedClause reports whether the word after a level number starts a clause,
// and is not an attempt at a name.
func (p *parser) atUnnamedClause() bool {
	if p.at("PIC", "PICTURE", "REDEFINES", "OCCURS") {
		return true
	}
	if p.at("VALUE", "USAGE", "SIGN", "BLANK") {
		return !is(p.peek(1), "PIC", "PICTURE", ".")
	}
	_, usage := usageOf(p.tok)
	return usage || p.at("JUST", "JUSTIFIED", "SYNC", "SYNCHRONIZED")
}

// unreserve takes the current word as a name from here on, where that is safe,
// so that one unlucky name is one error.
func (p *parser) unreserve() {
	word := p.tok.Text
	if isVerb(p.tok) || p.c.Figurative(p.tok.Pos, word) != nil || p.at("TO", "IS", "OF", "IN", "BY", "VALUE", "END", "PROCEDURE", "DATA") {
		return
	}
	for i := p.i; i < len(p.Tokens); i++ {
		if p.Tokens[i].Is(word) {
			p.Tokens[i].Kind = scan.Name
		}
	}
}

func (p *parser) notAClause() {
	hint := p.didYouMean("PIC", "PICTURE", "VALUE", "OCCURS", "REDEFINES", "USAGE", "COMP", "JUSTIFIED")
	if hint == "" && p.atName() && p.peek(-1).Kind == scan.Name && p.peek(-2).Kind == scan.Number {
		hint = "; a name has no spaces, so join its words with hyphens"
	}
	p.failf(p.tok.Pos, "%v is not a clause of a data entry%s", p.tok, hint)
}

// dataClause reads a clause, if one starts here.
func (p *parser) dataClause(e *check.Entry) bool {
	switch {
	case p.accept("REDEFINES"):
		e.Redefines = p.name("the name of the item to redefine")
	case p.accept("OCCURS"):
		e.Occurs = p.occurs()
	case p.acceptPhrase("is EXTERNAL"):
		e.External = true
	case p.acceptPhrase("is GLOBAL"):
		e.Global = true
	case p.accept("SYNC", "SYNCHRONIZED"):
		p.accept("LEFT", "RIGHT")
	default:
		return p.fieldClause(e)
	}
	return true
}

// fieldClause reads a clause that report items have too, if one starts here.
func (p *parser) fieldClause(e *check.Entry) bool {
	switch _, usage := usageOf(p.tok); {
	case p.accept("PIC", "PICTURE"):
		if p.accept("IS"); p.tok.Kind != scan.Picture {
			p.expected("a picture such as X(10) or 9(5)")
		}
		if e.Picture = p.word(); p.at("(") {
			p.failf(p.tok.Pos, "a picture has no spaces in it: write %s(%v)", e.Picture.Text, p.peek(1))
		}
	case p.accept("VALUE", "VALUES"):
		p.accept("IS", "ARE")
		e.Value = p.literal()
	case p.acceptPhrase("USAGE is"), usage:
		e.Usage = p.usage()
	case p.acceptPhrase("SIGN is"), p.at("LEADING", "TRAILING"):
		e.Sign = &check.Sign{Leading: p.expect("LEADING", "TRAILING") == "LEADING", Separate: p.acceptPhrase("SEPARATE character")}
	case p.accept("JUST", "JUSTIFIED"):
		p.accept("RIGHT")
		e.Justified = true
	case p.acceptPhrase("BLANK when"):
		p.expect("ZERO", "ZEROS", "ZEROES")
		e.BlankWhenZero = true
	default:
		return false
	}
	return true
}

func usageOf(t scan.Token) (check.Usage, bool) {
	switch {
	case t.Is("DISPLAY"):
		return check.DisplayUsage, true
	case t.Is("INDEX"):
		return check.IndexUsage, true
	}
	return check.BinaryUsage, is(t, "COMP", "COMPUTATIONAL", "BINARY", "PACKED-DECIMAL", "COMP-1", "COMP-2", "COMP-3", "COMP-4", "COMP-5",
		"COMPUTATIONAL-1", "COMPUTATIONAL-2", "COMPUTATIONAL-3", "COMPUTATIONAL-4", "COMPUTATIONAL-5")
}

func (p *parser) usage() check.Usage {
	usage, ok := usageOf(p.tok)
	if !ok {
		p.expected("DISPLAY, COMPUTATIONAL, BINARY, PACKED-DECIMAL or INDEX")
	}
	if p.at("COMP-2", "COMPUTATIONAL-2") {
		p.refuse("floating point (COMP-2)")
	}
	p.next()
	return usage
}

func (p *parser) occurs() *check.Occurs {
	pos := p.tok.Pos
	o := &check.Occurs{Max: p.integer()}
	ranged := p.accept("TO")
	if o.Min = o.Max; ranged {
		o.Max = p.integer()
	}
	if p.accept("TIMES"); p.acceptPhrase("DEPENDING on") {
		if o.Depending = p.dataName(); !ranged {
			o.Min = 1
		} else if o.Min == 0 {
			p.c.Since85(pos, "OCCURS 0 TO")
		}
	} else if ranged {
		p.expected("DEPENDING ON")
	}
	for p.at("ASCENDING", "DESCENDING", "INDEXED") {
		if p.acceptPhrase("INDEXED by") {
			o.Indexes = append(o.Indexes, list(func() check.Name { return p.name("a name for the index") }, p.atName)...)
		} else {
			o.Keys = append(o.Keys, p.keys()...)
		}
	}
	return o
}

// keys reads an ASCENDING or DESCENDING phrase.
func (p *parser) keys() []check.Key {
	descending := p.expect("ASCENDING", "DESCENDING") == "DESCENDING"
	p.optional("KEY", "IS")
	return list(func() check.Key { return check.Key{Name: p.dataName(), Descending: descending} }, p.atName)
}
