package parse

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
)

const (
	maxColumn   = 999
	maxControls = 50
)

func (p *parser) reportEntry() {
	if p.accept("RD") {
		p.reportDescription()
		return
	}
	var e check.ReportEntry
	e.Level, e.Damaged = p.level(), true
	defer func() { p.c.DeclareReportEntry(e) }()
	if e.Name.Pos = p.tok.Pos; p.atName() {
		e.Name = p.word()
	}
	for p.accept("FILLER"); !p.atEntryEnd(); {
		if !p.reportClause(&e) && !p.fieldClause(&e.Entry) {
			p.failf(p.tok.Pos, "%v is not a clause of a report group%s", p.tok, p.didYouMean("TYPE", "LINE", "COLUMN", "SOURCE", "VALUE", "PIC"))
		}
	}
	e.Damaged = false
	p.period()
}

func (p *parser) reportDescription() {
	d := check.ReportDescription{Name: p.name("a report name")}
	defer func() { p.c.DeclareReport(d) }()
	for !p.atEntryEnd() {
		switch {
		case p.acceptPhrase("is GLOBAL"):
			d.Global = true
		case p.acceptPhrase("CODE is"):
			if p.atLiteral() {
				d.Code = p.literal()
			} else {
				d.Code = p.c.ReportCode(p.name("a literal"))
			}
		case p.accept("CONTROL", "CONTROLS"):
			if p.accept("IS", "ARE"); !p.accept("FINAL") || p.atName() {
				d.Controls = list(p.dataName, p.atName)
			}
			if len(d.Controls) > maxControls {
				p.tooMuch("a report has at most %d controls", maxControls)
			}
		case p.acceptPhrase("PAGE limit limits is are"):
			d.Page = p.page()
		default:
			p.expected("CODE, CONTROL or PAGE")
		}
	}
	p.period()
}

func (p *parser) page() check.Page {
	page := check.Page{Limit: p.positive(maxPageLines)}
	for p.accept("LINE", "LINES"); ; {
		var line *int
		switch {
		case p.accept("HEADING"):
			line = &page.Heading
		case p.acceptPhrase("FIRST DETAIL"), p.acceptPhrase("FIRST DE"):
			line = &page.FirstDetail
		case p.acceptPhrase("LAST DETAIL"), p.acceptPhrase("LAST DE"):
			line = &page.LastDetail
		case p.accept("FOOTING"):
			line = &page.Footing
		default:
			return page
		}
		p.accept("IS")
		*line = p.positive(maxPageLines)
	}
}

func (p *parser) reportClause(e *check.ReportEntry) bool {
	switch {
	case p.acceptPhrase("TYPE is"):
		if e.Type = p.groupType(); e.Type == check.ControlHeading || e.Type == check.ControlFooting {
			e.Control = p.control()
		}
	case p.acceptPhrase("LINE number is"):
		e.Line = p.spacing()
	case p.acceptPhrase("NEXT GROUP is"):
		e.NextGroup = p.spacing()
	case p.acceptPhrase("COLUMN number is"):
		e.Column = p.positive(maxColumn)
	case p.acceptPhrase("GROUP indicate"):
		e.Indicate = true
	case p.acceptPhrase("SOURCE is"):
		e.Source = p.laterIdentifier()
	case p.accept("SUM"):
		sum := check.Sum{Addends: list(p.laterIdentifier, p.atName)}
		if p.accept("UPON") {
			sum.Upon = list(p.dataName, p.atName)
		}
		e.Sums = append(e.Sums, sum)
	case p.acceptPhrase("RESET on"):
		control := p.control()
		e.Reset = &control
	default:
		return false
	}
	return true
}

// control reads the name of a control, which is empty for FINAL.
func (p *parser) control() check.Name {
	if p.atName() {
		return p.dataName()
	}
	final := check.Name{Pos: p.tok.Pos}
	p.accept("FINAL")
	return final
}

func (p *parser) groupType() check.GroupType {
	for t, names := range [][2]string{
		check.ReportHeading: {"RH", "REPORT HEADING"}, check.PageHeading: {"PH", "PAGE HEADING"},
		check.ControlHeading: {"CH", "CONTROL HEADING"}, check.Detail: {"DE", "DETAIL"},
		check.ControlFooting: {"CF", "CONTROL FOOTING"}, check.PageFooting: {"PF", "PAGE FOOTING"},
		check.ReportFooting: {"RF", "REPORT FOOTING"},
	} {
		if t > 0 && (p.accept(names[0]) || p.acceptPhrase(names[1])) {
			return check.GroupType(t)
		}
	}
	p.expected("a type of group such as DETAIL or PAGE HEADING")
	return check.NoType
}

func (p *parser) spacing() *check.Spacing {
	if p.acceptPhrase("on NEXT PAGE") {
		return &check.Spacing{NextPage: true}
	}
	if p.accept("PLUS", "+") || p.tok.Kind == scan.Number && p.tok.Text[0] == '+' {
		s := &check.Spacing{Plus: true, Line: p.integer()}
		if s.Line > maxPageLines {
			p.failf(p.peek(-1).Pos, "a page has at most %d lines", maxPageLines)
		}
		return s
	}
	return &check.Spacing{Line: p.positive(maxPageLines), NextPage: p.acceptPhrase("on NEXT PAGE")}
}

// laterIdentifier passes over an identifier that may name something not yet
// declared, and returns a function that goes back and reads it.
func (p *parser) laterIdentifier() func() check.Operand {
	start := p.i
	if !p.atName() {
		p.dataName()
	}
	p.seek(start + p.referenceLength())
	return func() check.Operand {
		defer p.seek(p.i)
		p.seek(start)
		o := p.c.NumberLiteral(p.tok.Pos, "0").Operand()
		p.operators = 0
		p.try(func() { o = p.identifier() })
		return o
	}
}
