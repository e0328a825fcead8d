package parse

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
	"github.com/greenbar-sim/greenbar/machine/abi"
)

// maxPageLines limits the numbers of a LINAGE or PAGE clause.
const maxPageLines = 999

func (p *parser) selectEntry() {
	p.next()
	s := check.Select{Optional: p.accept("OPTIONAL")}
	s.Name = p.fileName()
	ok := p.try(func() {
		for p.inParagraph() && !p.at(".") {
			p.selectClause(&s)
		}
	})
	if !ok {
		s.Assign = s.Name
	}
	if p.c.DeclareFile(s); ok {
		p.period()
	} else {
		p.skipEntry()
	}
}

func (p *parser) selectClause(s *check.Select) {
	switch {
	case p.acceptPhrase("ASSIGN to"):
		s.NamesItem = p.accept("USING", "DYNAMIC", "VARYING")
		s.Literal = p.tok.Kind == scan.Literal
		s.Assign = p.assignment()
	case p.accept("RESERVE"):
		if !p.accept("NO") {
			p.integer()
		}
		p.acceptPhrase("ALTERNATE")
		p.accept("AREA", "AREAS")
	case p.at("RELATIVE") && (is(p.peek(1), "KEY", "IS") || p.peek(1).Kind == scan.Name):
		p.acceptPhrase("RELATIVE key is")
		s.RelativeKey = p.dataName()
	case p.acceptPhrase("ORGANIZATION is"), p.at("SEQUENTIAL", "RELATIVE", "INDEXED", "LINE"):
		s.Lines = p.accept("LINE")
		p.accept("RECORD")
		s.Organization = choice(p, []string{"SEQUENTIAL", "RELATIVE", "INDEXED"}, abi.Sequential, abi.Relative, abi.Indexed)
	case p.acceptPhrase("ACCESS mode is"):
		s.Access = choice(p, []string{"SEQUENTIAL", "RANDOM", "DYNAMIC"}, abi.SequentialAccess, abi.RandomAccess, abi.DynamicAccess)
	case p.acceptPhrase("file STATUS is"):
		s.Status = p.dataName()
	case p.acceptPhrase("PADDING character is"), p.acceptPhrase("RECORD DELIMITER is"):
		p.skipValue()
	case p.acceptPhrase("RECORD key is"):
		s.Keys = withPrimeKey(s.Keys)
		s.Keys[0].Name = p.dataName()
	case p.acceptPhrase("ALTERNATE record key is"):
		s.Keys = append(withPrimeKey(s.Keys), check.RecordKey{Name: p.dataName(), Duplicates: p.acceptPhrase("with DUPLICATES")})
	default:
		p.failf(p.tok.Pos, "%v is not a clause of a SELECT entry%s", p.tok,
			p.didYouMean("ASSIGN", "ORGANIZATION", "ACCESS", "STATUS", "RECORD", "RELATIVE", "ALTERNATE"))
	}
}

// choice reads one of some keywords, and returns the value in the same place.
func choice[T any](p *parser, keywords []string, values ...T) T {
	word := p.expect(keywords...)
	for keywords[0] != word {
		keywords, values = keywords[1:], values[1:]
	}
	return values[0]
}

func withPrimeKey(keys []check.RecordKey) []check.RecordKey {
	if keys == nil {
		return []check.RecordKey{{}}
	}
	return keys
}

// assignment reads what a file is assigned to. A literal after a device's name
// is the file's own name; any other further word only names more devices.
func (p *parser) assignment() check.Name {
	if !p.atName() && p.tok.Kind != scan.Literal && !p.at("INPUT", "OUTPUT", "TAPE", "RANDOM", "DISPLAY") {
		p.expected("the name of a local file or a device")
	}
	name := p.word()
	for p.tok.Kind == scan.Literal || p.atName() && !p.tok.StartsLine() && p.didYouMean("ORGANIZATION", "ACCESS") == "" {
		if p.tok.Kind == scan.Literal && p.peek(-1).Kind != scan.Literal {
			name = p.word()
		} else {
			p.next()
		}
	}
	return name
}

// skipValue passes over the operand of a clause that has no effect.
func (p *parser) skipValue() {
	switch {
	case p.accept("STANDARD-1"):
	case p.atLiteral():
		p.literal()
	default:
		p.dataName()
	}
}

func (p *parser) fileDescription() {
	d := check.Description{Sort: p.next().Is("SD")}
	name := p.fileName()
	defer func() { p.c.DescribeFile(name, d) }()
	for !p.atEntryEnd() {
		p.fileClause(&d)
	}
	p.period()
}

func (p *parser) fileClause(d *check.Description) {
	switch {
	case p.acceptPhrase("is EXTERNAL"):
		d.External = true
	case p.acceptPhrase("is GLOBAL"):
		d.Global = true
	case p.acceptPhrase("BLOCK contains"):
		if p.integer(); p.accept("TO") {
			p.integer()
		}
		p.accept("RECORDS", "CHARACTERS")
	case p.accept("RECORD"):
		p.recordClause(d)
	case p.acceptPhrase("LABEL record records is are"):
		p.expect("STANDARD", "OMITTED")
	case p.acceptPhrase("VALUE OF"):
		for more := true; more; more = p.atName() && p.tok.Text != "RECORDING" {
			p.next()
			p.accept("IS")
			p.skipValue()
		}
	case p.acceptPhrase("DATA record records is are"):
		list(p.dataName, func() bool { return p.atName() && p.tok.Text != "RECORDING" })
	case p.acceptWord("RECORDING"):
		p.optional("MODE", "IS")
		p.next()
	case p.acceptPhrase("LINAGE is"):
		p.linage(d)
	case p.acceptPhrase("CODE-SET is"):
		p.c.CodeSet(p.name("the name of an alphabet"))
	case p.accept("REPORT", "REPORTS"):
		p.accept("IS", "ARE")
		d.Reports = list(func() check.Name { return p.name("a report name") }, p.atName)
	default:
		p.failf(p.tok.Pos, "%v is not a clause of an FD or SD entry%s", p.tok, p.didYouMean("BLOCK", "RECORD", "LABEL", "DATA", "LINAGE", "REPORT"))
	}
}

func (p *parser) recordClause(d *check.Description) {
	if p.acceptPhrase("is VARYING in size") {
		p.c.Since85(p.peek(-1).Pos, "RECORD IS VARYING")
		if d.Varying = true; p.accept("FROM") || p.tok.Kind == scan.Number && !p.atLevel() {
			d.Min = p.integer()
		}
	} else {
		p.accept("CONTAINS")
		if d.Max = p.integer(); p.at("TO") {
			d.Min, d.Varying = d.Max, true
		}
	}
	if p.accept("TO") {
		d.Max = p.integer()
	}
	if p.accept("CHARACTERS"); p.acceptPhrase("DEPENDING on") {
		d.Depending, d.Varying = p.dataName(), true
	}
}

func (p *parser) linage(d *check.Description) {
	quantity := func() check.Quantity {
		if p.atName() {
			return check.Quantity{Name: p.dataName()}
		}
		n := p.integer()
		if n > maxPageLines {
			p.failf(p.peek(-1).Pos, "a page has at most %d lines", maxPageLines)
		}
		return check.Quantity{Value: n}
	}
	pos := p.tok.Pos
	d.Linage[0] = quantity()
	parts := []string{"with FOOTING at", "lines at TOP", "lines at BOTTOM"}
	if !p.atPhrase(parts[1]) && !p.atPhrase(parts[2]) {
		p.accept("LINES")
	}
	for range parts {
		for i, part := range parts {
			if p.acceptPhrase(part) {
				d.Linage[i+1] = quantity()
			}
		}
	}
	if body, footing := d.Linage[0], d.Linage[1]; body.Name.Text == "" && body.Value < max(footing.Value, 1) {
		p.errorf(pos, "LINAGE needs at least one line, and no fewer than its FOOTING")
	}
}
