package parse

import (
	"strconv"

	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

func (p *parser) atEnvironmentParagraph() bool {
	return p.at("SOURCE-COMPUTER", "OBJECT-COMPUTER", "SPECIAL-NAMES", "FILE-CONTROL", "I-O-CONTROL", "SELECT")
}

func (p *parser) environment() {
	if !p.header("ENVIRONMENT", "DIVISION") {
		if !p.atEnvironmentParagraph() && !p.at("CONFIGURATION", "INPUT-OUTPUT") {
			return
		}
		p.missingHeader("ENVIRONMENT DIVISION")
	}
	var collation check.Name
	for !p.atEnd() {
		switch {
		case p.header("CONFIGURATION", "SECTION"), p.header("INPUT-OUTPUT", "SECTION"), p.accept("."):
		case p.accept("SOURCE-COMPUTER", "OBJECT-COMPUTER"):
			p.entry(func() { p.computer(&collation) })
		case p.accept("SPECIAL-NAMES"):
			p.paragraph(p.specialName)
		case p.accept("FILE-CONTROL"):
			p.period()
		case p.at("SELECT"):
			p.entry(p.selectEntry)
		case p.accept("I-O-CONTROL"):
			p.paragraph(p.ioControl)
		case p.atHeader() || p.at("DATA", "PROCEDURE", "FD", "SD") || p.tok.Kind == scan.Number || isVerb(p.tok):
			p.setCollation(collation)
			return
		default:
			p.entry(func() {
				p.failf(p.tok.Pos, "%v does not start a paragraph of the ENVIRONMENT DIVISION%s", p.tok,
					p.didYouMean("SOURCE-COMPUTER", "OBJECT-COMPUTER", "SPECIAL-NAMES", "FILE-CONTROL", "I-O-CONTROL", "SELECT"))
			})
		}
	}
}

func (p *parser) setCollation(alphabet check.Name) {
	if alphabet.Text != "" {
		p.c.At(alphabet.Pos)
		p.c.SetCollation(alphabet)
	}
}

func (p *parser) inParagraph() bool {
	return !p.atEnd() && !p.atHeader() && !p.atEnvironmentParagraph()
}

// paragraph reads the clauses of a paragraph whose name has been read.
func (p *parser) paragraph(clause func()) {
	p.period()
	for p.inParagraph() {
		if !p.accept(".") {
			p.entry(clause)
		}
	}
}

// computer reads SOURCE-COMPUTER or OBJECT-COMPUTER, where only the collating
// sequence and the debugging mode, which the scanner has seen, have any effect.
func (p *parser) computer(collation *check.Name) {
	p.period()
	for p.inParagraph() && !p.accept(".") {
		if p.next().Is("SEQUENCE") {
			p.accept("IS")
			*collation = p.name("the name of an alphabet")
		}
	}
}

func (p *parser) specialName() {
	switch {
	case p.acceptPhrase("CURRENCY sign is"):
		p.c.SetCurrency(p.literal())
	case p.acceptPhrase("DECIMAL-POINT is"):
		p.expect("COMMA")
		p.c.SetDecimalComma()
	case p.accept("ALPHABET"), p.atAlphabet():
		p.alphabet()
	case p.accept("CLASS"):
		name := p.name("a name for the class")
		p.accept("IS")
		p.c.DeclareClass(name, p.characterPhrases())
	case p.at("SYMBOLIC"):
		p.symbolicCharacters()
	default:
		p.mnemonic()
	}
}

// atAlphabet reports whether an alphabet starts here in the manner of COBOL-74,
// with no keyword.
func (p *parser) atAlphabet() bool {
	t := p.peek(2)
	return p.atName() && p.peek(1).Is("IS") && (t.Kind == scan.Literal || t.Kind == scan.Number || t.Text == "EBCDIC" ||
		is(t, "NATIVE", "STANDARD-1") || t.Kind == scan.Keyword && p.c.Figurative(t.Pos, t.Text) != nil)
}

func (p *parser) alphabet() {
	name := p.name("a name for the alphabet")
	p.accept("IS")
	switch {
	case p.accept("NATIVE"):
		p.c.DeclareCodeAlphabet(name, p.c.Code())
	case p.accept("STANDARD-1", "STANDARD-2"), p.acceptWord("ASCII"):
		p.c.DeclareCodeAlphabet(name, charset.ASCII)
	case p.acceptWord("EBCDIC"):
		p.c.DeclareCodeAlphabet(name, charset.Kana)
	default:
		p.c.DeclareAlphabet(name, p.characterPhrases())
	}
}

func (p *parser) characterPhrases() []check.CharacterPhrase {
	return list(func() check.CharacterPhrase {
		phrase := check.CharacterPhrase{First: p.literal()}
		if p.accept("THRU", "THROUGH") {
			phrase.Thru = p.literal()
			return phrase
		}
		for p.accept("ALSO") {
			phrase.Also = append(phrase.Also, p.literal())
		}
		return phrase
	}, func() bool { return p.atLiteral() && !p.peek(1).Is("IS") })
}

func (p *parser) symbolicCharacters() {
	p.c.Since85(p.next().Pos, "SYMBOLIC CHARACTERS")
	p.accept("CHARACTERS", "CHARACTER")
	var names []check.Name
	var ordinals []*check.Literal
	for more := true; more; more = p.atSymbolicNames() {
		names = append(names, list(func() check.Name { return p.name("a name for the character") }, p.atName)...)
		for p.accept("IS", "ARE"); len(ordinals) < len(names); {
			if p.tok.Kind != scan.Number {
				p.expected("an ordinal number for each name")
			}
			ordinals = append(ordinals, p.literal())
		}
	}
	var alphabet check.Name
	if p.accept("IN") {
		alphabet = p.name("the name of an alphabet")
	}
	for i, n := range names {
		p.c.DeclareSymbolic(n, ordinals[i], alphabet)
	}
}

func (p *parser) atSymbolicNames() bool {
	n := 0
	for p.peek(n).Kind == scan.Name {
		n++
	}
	return n > 0 && (p.peek(n).Kind == scan.Number || is(p.peek(n), "IS", "ARE") && p.peek(n+1).Kind == scan.Number)
}

func (p *parser) mnemonic() {
	var m *check.Mnemonic
	switch {
	case p.tok.Kind == scan.Literal:
		m = p.c.LiteralName(p.literal())
	case p.tok.Text == "SWITCH" && p.peek(1).Kind == scan.Number:
		system := p.word()
		system.Text += "-" + strconv.Itoa(p.integer())
		m = p.c.SystemName(system)
	case p.atName() || p.at("INPUT", "OUTPUT", "TOP", "DISPLAY"):
		m = p.c.SystemName(p.word())
	default:
		p.expected("a clause of SPECIAL-NAMES")
	}
	var name check.Name
	if p.accept("IS"); !p.at("ON", "OFF") {
		name = p.name("a mnemonic name")
		p.c.DeclareMnemonic(name, m)
	}
	for p.at("ON", "OFF") {
		on := p.next().Is("ON")
		p.optional("STATUS", "IS")
		p.c.DeclareSwitchStatus(p.name("a condition name"), m, on, name)
	}
}

func (p *parser) ioControl() {
	if p.expect("SAME", "RERUN", "MULTIPLE") != "SAME" {
		for p.inParagraph() && !p.at("SAME", "RERUN", "MULTIPLE", ".") {
			p.next()
		}
		return
	}
	sortArea := p.accept("SORT", "SORT-MERGE")
	p.optional("RECORD", "AREA", "FOR")
	files := list(p.fileName, p.atName)
	if !sortArea {
		p.c.ShareArea(files)
		return
	}
	for _, n := range files {
		p.c.MentionFile(n)
	}
}
