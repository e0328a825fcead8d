package parse

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/abi"
)

func (p *parser) fileStatement(verb string) bool {
	switch verb {
	case "ACCEPT":
		p.acceptStatement()
	case "DISPLAY":
		p.display()
	case "OPEN":
		p.openStatement()
	case "CLOSE":
		p.closeStatement()
	case "READ":
		p.c.Read(p.read())
	case "WRITE":
		p.write()
	case "REWRITE":
		w := p.record()
		w.InvalidKey = p.invalidKey(w.Record)
		p.c.Rewrite(w)
	case "DELETE":
		file := p.fileName()
		p.accept("RECORD")
		p.c.Delete(file, p.invalidKey(file))
	case "START":
		p.start()
	case "SORT", "MERGE":
		p.sort(verb == "MERGE")
	case "RELEASE":
		p.c.Release(p.record())
	case "RETURN":
		p.c.Return(p.read())
	default:
		return p.reportStatement(verb)
	}
	return true
}

func (p *parser) reportStatement(verb string) bool {
	each := func(do func(check.Name)) {
		for _, n := range list(func() check.Name { return p.name("a report name") }, p.atIdentifier) {
			do(n)
		}
	}
	switch verb {
	case "INITIATE":
		each(p.c.Initiate)
	case "TERMINATE":
		each(p.c.Terminate)
	case "GENERATE":
		p.c.Generate(p.qualified("the name of a report or a DETAIL group"))
	case "SUPPRESS":
		p.accept("PRINTING")
		p.c.Suppress()
	default:
		return false
	}
	return true
}

func (p *parser) device() check.Name {
	if p.at("INPUT", "OUTPUT") {
		return p.word()
	}
	return p.name("a mnemonic name")
}

func (p *parser) acceptStatement() {
	to := p.identifier()
	if p.at("COUNT") || p.tok.Text == "MESSAGE" && p.peek(1).Is("COUNT") {
		p.refuse("the communication module (ACCEPT MESSAGE COUNT)")
	}
	century := func(word string, digits int) int {
		if p.acceptWord(word) {
			p.c.Since85(p.peek(-1).Pos, word)
			return digits + 2
		}
		return digits
	}
	switch {
	case !p.accept("FROM"):
		p.c.Accept(to, check.Name{})
	case p.accept("DATE"):
		p.c.AcceptClock(to, abi.TimeDate, century("YYYYMMDD", 6))
	case p.accept("DAY"):
		p.c.AcceptClock(to, abi.TimeDay, century("YYYYDDD", 5))
	case p.accept("TIME"):
		p.c.AcceptClock(to, abi.TimeOfDay, 8)
	case p.accept("DAY-OF-WEEK"):
		p.c.AcceptClock(to, abi.TimeWeekday, 1)
	default:
		p.c.Accept(to, p.device())
	}
}

func (p *parser) display() {
	operands := list(p.operand, p.atOperand)
	var upon check.Name
	if p.accept("UPON") {
		upon = p.device()
	}
	noAdvancing := p.acceptPhrase("with NO ADVANCING")
	if noAdvancing {
		p.c.Since85(p.peek(-2).Pos, "WITH NO ADVANCING")
	}
	p.c.Display(operands, upon, noAdvancing)
}

func (p *parser) openMode() (abi.Function, bool) {
	modes := []string{"INPUT", "OUTPUT", "I-O", "EXTEND"}
	if !p.at(modes...) {
		return 0, false
	}
	return choice(p, modes, abi.OpenInput, abi.OpenOutput, abi.OpenIO, abi.OpenExtend), true
}

func (p *parser) openStatement() {
	mode, ok := p.openMode()
	if !ok {
		p.expected("INPUT, OUTPUT, I-O or EXTEND")
	}
	for ; ok; mode, ok = p.openMode() {
		for more := true; more; more = p.atIdentifier() {
			file, function := p.fileName(), mode
			if mode == abi.OpenInput && p.accept("REVERSED") {
				function = abi.OpenReversed
			} else if mode <= abi.OpenOutput && p.acceptPhrase("with NO REWIND") {
				function += abi.NoRewind
			}
			p.c.Open(file, function)
		}
	}
}

func (p *parser) closeStatement() {
	for more := true; more; more = p.atIdentifier() {
		file, function := p.fileName(), abi.Close
		switch {
		case p.accept("REEL", "UNIT"):
			if function = abi.CloseReel; !p.acceptPhrase("for REMOVAL") {
				p.acceptPhrase("with NO REWIND")
			}
		case p.acceptPhrase("with NO REWIND"):
			function = abi.CloseNoRewind
		case p.acceptPhrase("with LOCK"):
			function = abi.CloseLock
		}
		p.c.Close(file, function)
	}
}

// invalidKey reads the INVALID KEY phrases of a statement on a file or record.
// A sequential one leaves NOT INVALID KEY to any statement around it.
func (p *parser) invalidKey(n check.Name) *tree.Branch {
	if p.at("NOT") && p.c.IsSequential(n) {
		return nil
	}
	return p.branch("INVALID key")
}

func (p *parser) read() check.Read {
	r := check.Read{File: p.fileName(), Next: !p.atStatement() && p.accept("NEXT")}
	p.accept("RECORD")
	r.Into = p.optionalIdentifier("INTO")
	if p.acceptPhrase("KEY is") {
		r.Key = p.dataName()
	}
	if r.AtEnd = p.branch("at END"); r.AtEnd == nil {
		r.InvalidKey = p.invalidKey(r.File)
	}
	return r
}

func (p *parser) record() check.Write {
	w := check.Write{Record: p.qualified("a record name")}
	if p.accept("FROM") {
		w.From = p.operand()
	}
	return w
}

func (p *parser) write() {
	w := p.record()
	if p.at("BEFORE", "AFTER") {
		w.Advancing = &check.Advancing{Before: p.next().Is("BEFORE")}
		switch p.accept("ADVANCING"); {
		case p.accept("PAGE"):
			w.Advancing.Page = true
		case p.atName() && p.c.IsMnemonic(p.currentName()):
			w.Advancing.Mnemonic = p.word()
		default:
			w.Advancing.Lines = p.operand()
			p.accept("LINE", "LINES")
		}
	}
	if w.EndOfPage = p.branch("at END-OF-PAGE", "at EOP"); w.EndOfPage == nil {
		w.InvalidKey = p.invalidKey(w.Record)
	}
	p.c.Write(w)
}

func (p *parser) start() {
	file, function := p.fileName(), abi.StartEqual
	var key check.Name
	if p.accept("KEY") {
		switch pos := p.tok.Pos; p.relationalOperator() {
		case tree.Equal:
		case tree.Greater:
			function = abi.StartGreater
		case tree.NotLess:
			function = abi.StartNotLess
		default:
			p.failf(pos, "START finds a key that is EQUAL, GREATER or NOT LESS")
		}
		key = p.dataName()
	}
	p.c.Start(file, function, key, p.invalidKey(file))
}

func (p *parser) sort(merge bool) {
	s := check.Sort{File: p.fileName(), Merge: merge}
	for s.Keys == nil || p.at("ON", "ASCENDING", "DESCENDING") {
		p.accept("ON")
		s.Keys = append(s.Keys, p.keys()...)
	}
	if p.acceptPhrase("with DUPLICATES in order") {
		p.c.Since85(p.peek(-1).Pos, "WITH DUPLICATES IN ORDER")
	}
	if p.acceptPhrase("collating SEQUENCE is") {
		s.Alphabet = p.name("the name of an alphabet")
	}
	if !merge && p.acceptPhrase("INPUT PROCEDURE is") {
		s.Input = p.procedureRange()
	} else if p.accept("USING") {
		s.Using = list(p.fileName, p.atIdentifier)
	} else {
		p.expected("USING, or for a SORT, INPUT PROCEDURE")
	}
	if p.acceptPhrase("OUTPUT PROCEDURE is") {
		s.Output = p.procedureRange()
	} else if p.accept("GIVING") {
		s.Giving = list(p.fileName, p.atIdentifier)
	} else {
		p.expected("GIVING or OUTPUT PROCEDURE")
	}
	p.c.Sort(s)
}
