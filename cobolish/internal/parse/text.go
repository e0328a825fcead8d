package parse

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

func (p *parser) inspect() {
	subject := p.identifier()
	if p.accept("CONVERTING") {
		phrase := check.InspectPhrase{Kind: tree.Converting, Match: p.operand()}
		p.expect("TO")
		phrase.By = p.operand()
		p.c.Inspect(subject, []check.InspectPhrase{p.bounded(phrase)})
		return
	}
	var tallying, replacing []check.InspectPhrase
	if p.accept("TALLYING") {
		for more := true; more; more = p.atCounter() {
			tallying = append(tallying, p.tallying()...)
		}
	}
	if tallying == nil || p.at("REPLACING") {
		p.expect("TALLYING", "CONVERTING", "REPLACING")
		replacing = p.replacing()
	}
	p.c.Inspect(subject, tallying, replacing)
}

func (p *parser) atCounter() bool { return p.atName() && p.peek(p.referenceLength()).Is("FOR") }

func (p *parser) inspectKind() tree.InspectKind {
	return choice(p, []string{"CHARACTERS", "ALL", "LEADING", "FIRST"}, tree.Characters, tree.All, tree.Leading, tree.First)
}

// atMatch reports whether one more operand follows ALL, LEADING or FIRST.
func (p *parser) atMatch() bool { return p.atOperand() && !p.at("ALL") && !p.atCounter() }

func (p *parser) tallying() (phrases []check.InspectPhrase) {
	counter := p.identifier()
	p.expect("FOR")
	for phrases == nil || p.at("CHARACTERS", "ALL", "LEADING") {
		if p.at("FIRST") {
			p.expected("CHARACTERS, ALL or LEADING")
		}
		phrase := check.InspectPhrase{Kind: p.inspectKind(), Counter: counter}
		for more := true; more; more = phrase.Kind != tree.Characters && p.atMatch() {
			if phrase.Kind != tree.Characters {
				phrase.Match = p.operand()
			}
			phrases = append(phrases, p.bounded(phrase))
		}
	}
	return phrases
}

func (p *parser) replacing() (phrases []check.InspectPhrase) {
	for phrases == nil || p.at("CHARACTERS", "ALL", "LEADING", "FIRST") {
		phrase := check.InspectPhrase{Kind: p.inspectKind()}
		for more := true; more; more = phrase.Kind != tree.Characters && p.atMatch() {
			if phrase.Kind != tree.Characters {
				phrase.Match = p.operand()
			}
			p.expect("BY")
			phrase.By = p.operand()
			phrases = append(phrases, p.bounded(phrase))
		}
	}
	return phrases
}

// bounded adds any BEFORE and AFTER phrases.
func (p *parser) bounded(phrase check.InspectPhrase) check.InspectPhrase {
	for p.at("BEFORE") && phrase.Before.Missing() || p.at("AFTER") && phrase.After.Missing() {
		if !phrase.Before.Missing() || !phrase.After.Missing() {
			p.c.Since85(p.tok.Pos, "BEFORE together with AFTER")
		}
		bound := choice(p, []string{"BEFORE", "AFTER"}, &phrase.Before, &phrase.After)
		p.accept("INITIAL")
		*bound = p.operand()
	}
	return phrase
}

func (p *parser) stringStatement() {
	var sources []check.StringSource
	for sources == nil || p.atOperand() {
		fields := list(p.operand, p.atOperand)
		var delimiter check.Operand
		if p.acceptPhrase("DELIMITED by") && !p.accept("SIZE") {
			delimiter = p.operand()
		}
		for _, from := range fields {
			sources = append(sources, check.StringSource{From: from, Delimiter: delimiter})
		}
	}
	p.expect("INTO")
	p.c.String(sources, p.identifier(), p.optionalIdentifier("with POINTER"), p.branch("on OVERFLOW"))
}

func (p *parser) unstring() {
	from := p.identifier()
	var delimiters []check.Delimiter
	if p.acceptPhrase("DELIMITED by") {
		delimiters = list(func() check.Delimiter {
			all := p.accept("ALL")
			return check.Delimiter{Operand: p.operand(), All: all}
		}, func() bool { return p.accept("OR") })
	}
	p.expect("INTO")
	targets := list(func() check.UnstringTarget {
		return check.UnstringTarget{Into: p.identifier(), Delimiter: p.optionalIdentifier("DELIMITER in"), Count: p.optionalIdentifier("COUNT in")}
	}, p.atIdentifier)
	p.c.Unstring(from, delimiters, targets, p.optionalIdentifier("with POINTER"), p.optionalIdentifier("TALLYING in"), p.branch("on OVERFLOW"))
}
