package parse

import (
	"maps"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/diag"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// verbs gives the scope terminator, if any, of each word that starts a statement.
var verbs = map[string]string{
	"ACCEPT": "END-ACCEPT", "ADD": "END-ADD", "ALTER": "", "CALL": "END-CALL", "CANCEL": "", "CLOSE": "",
	"COMPUTE": "END-COMPUTE", "CONTINUE": "", "DELETE": "END-DELETE", "DISABLE": "", "DISPLAY": "END-DISPLAY",
	"DIVIDE": "END-DIVIDE", "ENABLE": "", "ENTER": "", "EVALUATE": "END-EVALUATE", "EXIT": "", "GENERATE": "",
	"GO": "", "GOBACK": "", "IF": "END-IF", "INITIALIZE": "", "INITIATE": "", "INSPECT": "", "MERGE": "", "MOVE": "",
	"MULTIPLY": "END-MULTIPLY", "OPEN": "", "PERFORM": "", "PURGE": "", "READ": "END-READ", "RECEIVE": "",
	"RELEASE": "", "RETURN": "END-RETURN", "REWRITE": "END-REWRITE", "SEARCH": "END-SEARCH", "SEND": "", "SET": "",
	"SORT": "", "START": "END-START", "STOP": "", "STRING": "END-STRING", "SUBTRACT": "END-SUBTRACT",
	"SUPPRESS": "", "TERMINATE": "", "UNSTRING": "END-UNSTRING", "WRITE": "END-WRITE",
}

func isVerb(t scan.Token) bool {
	if t.Kind != scan.Keyword {
		return false
	}
	_, ok := verbs[t.Text]
	return ok
}

func (p *parser) atStatement() bool { return isVerb(p.tok) || p.at("NEXT") && p.peek(1).Is("SENTENCE") }

// atSentenceEnd reports whether a sentence ends here, with its period or without.
func (p *parser) atSentenceEnd() bool {
	return p.at(".") || p.atEnd() || p.atProcedureHeader() || p.atHeader() || p.atPhrase("END DECLARATIVES")
}

func (p *parser) sentence() {
	start := p.i
	for p.statements(); !p.atSentenceEnd() || p.i == start && !p.at("."); p.statements() {
		p.stray()
		p.next()
		if p.skipStatement(); p.atEnd() {
			break
		}
	}
	p.period()
	p.c.EndSentence()
}

// stray explains a token that belongs to no statement.
func (p *parser) stray() {
	t := p.tok
	const why = "a period ends every open statement, so look for one too many above"
	switch opener, closes := strings.CutPrefix(t.Text, "END-"); {
	case t.Is("ELSE"):
		p.errorf(t.Pos, "this ELSE has no IF: %s", why)
	case t.Is("WHEN"):
		p.errorf(t.Pos, "this WHEN has no EVALUATE or SEARCH: %s", why)
	case t.Kind == scan.Keyword && closes && opener != "OF-PAGE":
		p.errorf(t.Pos, "this %v has no %s: %s", t, opener, why)
	case t.Is("USE"):
		p.errorf(t.Pos, "USE belongs just after a section header between DECLARATIVES and END DECLARATIVES")
	case t.Kind == scan.Name && foreignVerb(t.Text) != "":
		p.errorf(t.Pos, "%v is %s", t, foreignVerb(t.Text))
	case t.Is("*") && t.StartsLine():
		p.errorf(t.Pos, "a comment has its * in column 7, or else starts with *>")
	case t.Kind == scan.Name && diag.Nearest(t.Text, maps.Keys(verbs)) != "":
		p.errorf(t.Pos, "%v is not a COBOL verb%s", t, p.didYouMean(slices.Collect(maps.Keys(verbs))...))
	case t.Kind == scan.Name && p.peek(1).Is("="):
		p.errorf(t.Pos, "a statement starts with a verb: write COMPUTE %v = ... or MOVE ... TO %[1]v", t)
	case t.StartsLine() || p.peek(-1).Is("."):
		p.errorf(t.Pos, "expected a statement, found %v", t)
	case t.IsReservedWord():
		p.errorf(t.Pos, "the reserved word %v does not belong here", t)
	default:
		p.errorf(t.Pos, "%v does not belong here; expected another statement or a period", t)
	}
	p.damaged = true
}

// foreignVerb explains a statement of another dialect, or returns "".
func foreignVerb(word string) string {
	switch word {
	case "EXAMINE":
		return "COBOL-68; COBOL-74 replaced it with INSPECT"
	case "NOTE":
		return "COBOL-68; a comment now has a * in column 7"
	case "EXHIBIT":
		return "IBM's, and not standard; use DISPLAY"
	case "TRANSFORM":
		return "IBM's, and not standard; use INSPECT CONVERTING"
	case "READY":
		return "IBM's, and not standard; --trace FILE --trace-of statements shows what runs"
	case "EXEC":
		return "for a preprocessor of SQL or CICS, which is not supported"
	}
	return ""
}

// skipStatement passes over tokens up to one where parsing can go on.
func (p *parser) skipStatement() {
	for !p.atStatement() && !p.atSentenceEnd() {
		p.next()
	}
}

func (p *parser) statements() {
	for p.atStatement() && !p.errs.Stopped() {
		if !p.try(p.statement) {
			p.damaged = true
			p.skipStatement()
		}
	}
}

// body reads the statements of a phrase.
func (p *parser) body(phrase string) []tree.Stmt {
	if !p.atStatement() {
		if p.at(".") {
			p.failf(p.tok.Pos, "this period ends the sentence before %s has any statement", phrase)
		}
		p.failf(p.tok.Pos, "expected a statement for %s, found %v%s", phrase, p.tok, p.didYouMean(slices.Collect(maps.Keys(verbs))...))
	}
	return p.c.Block(p.statements)
}

// branch reads a phrase such as "on SIZE ERROR" and its NOT form, either of which
// may be absent. It returns nil if both are.
func (p *parser) branch(phrases ...string) *tree.Branch {
	var b tree.Branch
	var on, notOn bool
	for range 2 {
		for _, phrase := range phrases {
			switch n := p.phrase(1, phrase); {
			case !on && p.atPhrase(phrase) && !p.atProgramEdge() && !p.atPhrase("END DECLARATIVES"):
				p.acceptPhrase(phrase)
				// An empty list must still differ from an absent phrase.
				on, b.On = true, append([]tree.Stmt{}, p.body(strings.ToUpper(phrase))...)
			case !notOn && n > 0 && p.at("NOT"):
				p.c.Since85(p.tok.Pos, "NOT "+strings.ToUpper(phrase))
				p.seek(p.i + 1 + n)
				notOn, b.NotOn = true, p.body("NOT "+strings.ToUpper(phrase))
			}
		}
	}
	if !on && !notOn {
		return nil
	}
	return &tree.Branch{On: b.On, NotOn: b.NotOn}
}

func (p *parser) statement() {
	verb := p.next()
	p.c.At(verb.Pos)
	p.operators = 0
	if p.depth++; p.depth > maxStatementDepth {
		p.tooMuch("statements are nested more than %d deep", maxStatementDepth)
	}
	if !p.dataStatement(verb.Text) && !p.flowStatement(verb.Text) && !p.fileStatement(verb.Text) {
		p.seek(p.i - 1)
		defer p.next()
		if verb.Is("ENTER") {
			p.refuse("ENTER (use CALL)")
		}
		p.refuse("the communication module (" + verb.Text + ")")
	}
	p.depth--
	p.accept(verbs[verb.Text])
}

func (p *parser) dataStatement(verb string) bool {
	switch verb {
	case "MOVE":
		p.move()
	case "INITIALIZE":
		p.initialize()
	case "SET":
		p.set()
	case "ADD":
		p.addOrSubtract(tree.Add, "TO")
	case "SUBTRACT":
		p.addOrSubtract(tree.Subtract, "FROM")
	case "MULTIPLY":
		p.multiply()
	case "DIVIDE":
		p.divide()
	case "COMPUTE":
		p.compute()
	case "INSPECT":
		p.inspect()
	case "STRING":
		p.stringStatement()
	case "UNSTRING":
		p.unstring()
	default:
		return false
	}
	return true
}
