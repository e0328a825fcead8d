package parse

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

func (p *parser) identifiers() []check.Operand { return list(p.identifier, p.atIdentifier) }

func (p *parser) move() {
	corresponding := p.accept("CORRESPONDING", "CORR")
	from := p.operand()
	if p.at("+", "-", "*", "/") {
		p.failf(p.tok.Pos, "MOVE does no arithmetic; use COMPUTE")
	}
	p.expect("TO")
	receivers := p.identifiers()
	if !corresponding {
		p.c.Move(from, receivers...)
		return
	}
	for _, to := range receivers {
		p.c.MoveCorresponding(from, to)
	}
}

func (p *parser) initialize() {
	items := p.identifiers()
	var replacing map[tree.Category]check.Operand
	if p.accept("REPLACING") {
		replacing = map[tree.Category]check.Operand{}
		words := []string{"ALPHABETIC", "ALPHANUMERIC", "ALPHANUMERIC-EDITED", "NUMERIC", "NUMERIC-EDITED"}
		for len(replacing) == 0 || p.at(words...) {
			category := choice(p, words, tree.Alphabetic, tree.Alphanumeric, tree.AlphanumericEdited, tree.Numeric, tree.NumericEdited)
			p.accept("DATA")
			p.expect("BY")
			replacing[category] = p.operand()
		}
	}
	for _, o := range items {
		p.c.Initialize(o, replacing)
	}
}

func (p *parser) set() {
	if p.c.IsMnemonic(p.currentName()) {
		p.setSwitches()
		return
	}
	references := list(p.reference, p.atIdentifier)
	if truth := p.acceptPhrase("TO TRUE"); truth || p.acceptPhrase("TO FALSE") {
		for _, r := range references {
			p.c.SetCondition(r, truth)
		}
		return
	}
	var items []check.Operand
	var results []check.Result
	for _, r := range references {
		o := p.c.Identifier(r)
		items, results = append(items, o), append(results, check.Result{Operand: o})
	}
	op := choice(p, []string{"TO", "UP", "DOWN"}, tree.Assign, tree.Add, tree.Subtract)
	if op == tree.Assign {
		p.c.Set(items, p.operand())
		return
	}
	p.expect("BY")
	p.c.Compute(p.operand(), op, results, nil)
}

func (p *parser) setSwitches() {
	for p.atName() && p.c.IsMnemonic(p.currentName()) {
		names := list(p.word, p.atName)
		p.expect("TO")
		on := p.expect("ON", "OFF") == "ON"
		for _, n := range names {
			p.c.SetSwitch(n, on)
		}
	}
}
