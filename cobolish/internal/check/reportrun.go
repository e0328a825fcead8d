package check

import (
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// The stages of a report.
const (
	reportIdle = iota
	reportInitiated
	reportRunning // there has been a GENERATE
)

// reportState is the Report Writer's storage and routines for one report.
type reportState struct {
	line, page *tree.Ref // LINE-COUNTER and PAGE-COUNTER
	stage      *tree.Ref
	paper      *tree.Ref // the line of the page that was last printed on; 0 before any
	bodyOnPage *tree.Ref
	savedLine  *tree.Ref // a NEXT GROUP line that waits for the next page
	suppressed *tree.Ref
	broken     *tree.Ref // the level of the control break in hand
	additions  []addition

	initiate, terminate, summarize *tree.Paragraph
	putLine, nextPage              *tree.Paragraph
}

func (c *Checker) declareReportState(r *Report) {
	register := func(name string) *tree.Ref {
		it := c.counterItem(0)
		it.Name, it.Digits, it.Signed = name, registerDigits, false
		c.declare(Name{Text: name}, r.symbol, false, it)
		return it.whole()
	}
	r.open = []*Symbol{r.symbol}
	r.line, r.page = register("LINE-COUNTER"), register("PAGE-COUNTER")
	for _, word := range []**tree.Ref{&r.stage, &r.paper, &r.bodyOnPage, &r.savedLine, &r.suppressed, &r.broken} {
		*word = c.counter(0)
	}
	for _, p := range []**tree.Paragraph{&r.initiate, &r.terminate, &r.summarize, &r.nextPage} {
		*p = &tree.Paragraph{Pos: c.pos, EndsRange: true}
	}
}

// Initiate checks the INITIATE of one report.
func (c *Checker) Initiate(n Name) {
	if r := lookup[*Report](c, n); r != nil {
		c.abortIf(not(equals(r.stage, reportIdle)), fmt.Sprintf("report %s is already initiated", r.Name.Text))
		c.perform(r.initiate)
	}
}

// Terminate checks the TERMINATE of one report.
func (c *Checker) Terminate(n Name) {
	if r := lookup[*Report](c, n); r != nil {
		c.whenInitiated(r, r.terminate)
	}
}

func (c *Checker) whenInitiated(r *Report, routine *tree.Paragraph) {
	c.abortIf(equals(r.stage, reportIdle), fmt.Sprintf("report %s has not been initiated", r.Name.Text))
	c.perform(routine)
}

// Generate checks a GENERATE statement.
func (c *Checker) Generate(n Name) {
	m := c.resolve(n)
	if r, ok := m.(*Report); ok {
		c.whenInitiated(r, r.summarize)
	} else if g, ok := m.(*Group); ok && g.Type == Detail {
		c.whenInitiated(g.report, g.generate)
	} else {
		c.errorf(n.Pos, "GENERATE needs a report or a DETAIL group, and %v is neither", n)
	}
}

// UseBeforeReporting has the current section run before a group is printed.
func (c *Checker) UseBeforeReporting(n Name) {
	switch g := lookup[*Group](c, n); {
	case g == nil:
	case g.use != nil || !slices.Contains(c.prog.reports, g.report):
		c.errorf(n.Pos, "a group may have one USE BEFORE REPORTING procedure, in the program that describes it")
	default:
		g.use, c.prog.inSection.reporting = c.prog.inSection, g.report
	}
}

// Suppress checks a SUPPRESS statement.
func (c *Checker) Suppress() {
	if s := c.prog.inSection; s != nil && s.reporting != nil {
		c.setInt(s.reporting.suppressed, 1)
	} else {
		c.errorf(c.pos, "SUPPRESS belongs in a USE BEFORE REPORTING section")
	}
}

// define gives a body to a routine that statements may already perform.
func (c *Checker) define(p *tree.Paragraph, fill func()) {
	c.At(p.Pos)
	p.Body = c.Block(fill)
	c.prog.routines = append(c.prog.routines, p)
}

// writeReport writes the routines that print a report.
func (c *Checker) writeReport(r *Report) {
	if r.file == nil {
		return
	}
	c.At(r.Name.Pos)
	r.putLine = c.routine(func() { c.putLine(r) })
	for _, g := range r.groups {
		c.At(g.Name.Pos)
		g.present = c.routine(func() { c.process(g) })
	}
	c.At(r.Name.Pos)
	controls := c.controlRoutines(r)
	c.define(r.nextPage, func() { c.nextPage(r) })
	c.define(r.initiate, func() { c.initiate(r) })
	c.define(r.terminate, func() { c.terminate(r, controls) })
	var details []*Group
	for _, g := range r.groups {
		if g.Type == Detail {
			details = append(details, g)
			c.define(g.generate, func() {
				c.perform(controls.sense)
				c.subtotal(r, g)
				c.perform(g.present)
			})
		}
	}
	c.define(r.summarize, func() {
		if c.perform(controls.sense); len(details) == 1 {
			c.subtotal(r, details[0])
		} else {
			c.subtotal(r, nil)
		}
	})
}

// presentAll prints a report's group of some type and level, if it has one.
func (c *Checker) presentAll(r *Report, t GroupType, level int) {
	for _, g := range r.groups {
		if g.Type == t && g.level == level {
			c.perform(g.present)
		}
	}
}

func (c *Checker) initiate(r *Report) {
	for _, word := range []*tree.Ref{r.line, r.paper, r.bodyOnPage, r.savedLine} {
		c.setInt(word, 0)
	}
	for _, counter := range r.counters() {
		c.setInt(counter.item.whole(), 0)
	}
	c.setInt(r.page, 1)
	c.setInt(r.stage, reportInitiated)
	c.indicate(r)
}

func (c *Checker) indicate(r *Report) {
	for _, g := range r.groups {
		if g.indicate != nil {
			c.setInt(g.indicate, 1)
		}
	}
}

// controlRoutines deal with control breaks.
type controlRoutines struct {
	sense    *tree.Paragraph // starts the report, or prints what a break calls for
	footings *tree.Paragraph // from the minor control up to the broken one
	swap     *tree.Paragraph // exchanges the controls with their prior values
}

func (c *Checker) controlRoutines(r *Report) (cr controlRoutines) {
	var priors []*Item
	for _, control := range r.controls {
		priors = append(priors, c.temporary(control.Item))
	}
	cr.swap = c.routine(func() { c.swapControls(r, priors) })
	cr.footings = c.routine(func() {
		for level := len(r.controls); level >= 0; level-- {
			c.when(is(r.broken, tree.NotGreater, integer(level)), func() {
				c.presentAll(r, ControlFooting, level)
				c.resetCounters(r, level)
			})
		}
	})
	cr.sense = c.routine(func() {
		headings, done := c.label(), c.label()
		c.when(equals(r.stage, reportInitiated), func() {
			c.beginReport(r)
			c.jump(headings)
		})
		c.findBreak(r, priors, done)
		c.perform(cr.swap)
		c.perform(cr.footings)
		c.perform(cr.swap)
		c.emit(headings)
		c.beginControls(r, priors)
		c.emit(done)
	})
	return cr
}

// swapControls lets footings see the values from before the break. Controls may
// overlap, so all are read before any is changed.
func (c *Checker) swapControls(r *Report, priors []*Item) {
	held := make([]*tree.Ref, len(priors))
	for i, control := range r.controls {
		held[i] = c.scratch(textModel(control.Size), i).whole()
		c.set(held[i], characters(control.whole()))
	}
	for i, control := range r.controls {
		c.set(characters(control.whole()), characters(priors[i].whole()))
		c.set(characters(priors[i].whole()), held[i])
	}
}

func (c *Checker) beginReport(r *Report) {
	c.setInt(r.stage, reportRunning)
	c.setInt(r.broken, 0)
	c.presentAll(r, ReportHeading, 0)
	c.presentAll(r, PageHeading, 0)
}

// findBreak notes the most major control that has changed, or goes to none.
func (c *Checker) findBreak(r *Report, priors []*Item, none *tree.Label) {
	found := c.label()
	var whens []When
	for i, control := range r.controls {
		changed := c.Compare(control.operand(), tree.NotEqual, priors[i].operand())
		whens = append(whens, When{changed, c.Block(func() { c.setInt(r.broken, i+1) })})
	}
	c.choose(whens, found)
	c.jump(none)
	c.emit(found)
}

func (c *Checker) beginControls(r *Report, priors []*Item) {
	for i, control := range r.controls {
		c.set(characters(priors[i].whole()), characters(control.whole()))
	}
	c.indicate(r)
	for level := range len(r.controls) + 1 {
		c.when(is(r.broken, tree.NotGreater, integer(level)), func() { c.presentAll(r, ControlHeading, level) })
	}
}

func (c *Checker) terminate(r *Report, controls controlRoutines) {
	c.when(equals(r.stage, reportRunning), func() {
		c.setInt(r.broken, 0)
		c.perform(controls.swap)
		c.perform(controls.footings)
		c.presentAll(r, PageFooting, 0)
		c.presentAll(r, ReportFooting, 0)
		c.perform(controls.swap)
	})
	c.setInt(r.stage, reportIdle)
}
