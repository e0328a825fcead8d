package check

import (
	"cmp"
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// A GroupType is the TYPE of a report group.
type GroupType uint8

const (
	NoType GroupType = iota
	ReportHeading
	PageHeading
	ControlHeading
	Detail
	ControlFooting
	PageFooting
	ReportFooting
)

func (t GroupType) isBody() bool { return t >= ControlHeading && t <= ControlFooting }

// A ReportDescription is an RD entry. Page is all zero for a report with no pages.
type ReportDescription struct {
	Name     Name
	Global   bool
	Code     *Literal
	Controls []Name // major first, without FINAL
	Page
}

// Page is a PAGE clause.
type Page struct{ Limit, Heading, FirstDetail, LastDetail, Footing int }

// A Spacing is a LINE or NEXT GROUP clause: an absolute line, or a relative one.
type Spacing struct {
	Line           int
	Plus, NextPage bool
}

// A ReportEntry is an entry of a report group, as written.
type ReportEntry struct {
	Entry
	Type            GroupType
	Control         Name // of a control heading or footing; empty for FINAL
	Line, NextGroup *Spacing
	Column          int
	Indicate        bool
	Source          func() Operand // called once the data has its places
	Sums            []Sum
	Reset           *Name // empty for FINAL
}

// A Sum is a SUM phrase.
type Sum struct {
	Addends []func() Operand
	Upon    []Name
}

// A Report is a report, with the state that the Report Writer keeps for it.
type Report struct {
	ReportDescription
	symbol   *Symbol
	file     *File
	groups   []*Group
	controls []*Item
	open     []*Symbol // the current entry and those it is within, by level
	reportState
}

// Kind implements Meaning.
func (*Report) Kind() string { return "report" }

// A Group is a report group.
type Group struct {
	ReportEntry
	report   *Report
	level    int // of its control: 0 for FINAL, 1 for the major one
	lines    []*reportLine
	counters []*sumCounter
	use      *Procedure
	indicate *tree.Ref // 1 if GROUP INDICATE items are to print

	generate, present *tree.Paragraph
}

// Kind implements Meaning.
func (*Group) Kind() string { return "report group" }

type reportLine struct {
	Spacing
	fields []*reportField
}

// A reportField is an elementary entry.
type reportField struct {
	ReportEntry
	item  *Item // where it prints, in the file's record area
	value Operand
}

// Kind implements Meaning.
func (*reportField) Kind() string { return "report item" }

// ReportCode returns the literal that a mnemonic name in a CODE clause stands for.
func (c *Checker) ReportCode(n Name) *Literal {
	if m := lookup[*Mnemonic](c, n); m != nil && m.literal != nil {
		return m.literal
	}
	c.errorf(n.Pos, "CODE needs a literal")
	return nil
}

// DeclareReport applies an RD entry, whose groups come next.
func (c *Checker) DeclareReport(d ReportDescription) {
	r := &Report{ReportDescription: d}
	r.symbol = c.declare(d.Name, nil, d.Global, r)
	for _, f := range c.prog.files {
		if slices.ContainsFunc(f.Reports, func(n Name) bool { return n.Text == d.Name.Text }) {
			r.file = f
		}
	}
	if r.file == nil {
		c.errorf(d.Name.Pos, "no FD entry names %v in its REPORT clause", d.Name)
	}
	if r.Limit > 0 {
		r.Heading = cmp.Or(r.Heading, 1)
		r.FirstDetail = cmp.Or(r.FirstDetail, r.Heading)
		r.LastDetail = cmp.Or(r.LastDetail, r.Footing, r.Limit)
		r.Footing = cmp.Or(r.Footing, r.LastDetail)
		if !slices.IsSorted([]int{r.Heading, r.FirstDetail, r.LastDetail, r.Footing, r.Limit}) {
			c.errorf(d.Name.Pos, "HEADING, FIRST DETAIL, LAST DETAIL, FOOTING and the page limit must come in that order down the page")
		}
	}
	c.declareReportState(r)
	c.prog.reports = append(c.prog.reports, r)
	c.prog.later = append(c.prog.later, func() { c.resolveReport(r) })
}

// DeclareReportEntry adds an entry to the last report.
func (c *Checker) DeclareReportEntry(e ReportEntry) {
	reports := c.prog.reports
	if len(reports) == 0 || e.Level > LastLevel || e.Level > 1 && len(reports[len(reports)-1].groups) == 0 {
		c.errorf(c.pos, "a report is an RD entry, then groups that start at level 01 and go no deeper than %d", LastLevel)
		return
	}
	r := reports[len(reports)-1]
	field := &reportField{ReportEntry: e}
	var meaning Meaning = field
	if e.Level == 1 {
		meaning = c.beginGroup(r, e)
	} else if e.Type != NoType || e.NextGroup != nil {
		c.errorf(c.pos, "TYPE and NEXT GROUP belong on the level 01 entry")
	}
	g := r.groups[len(r.groups)-1]
	if e.Line != nil {
		c.addLine(g, *e.Line)
	}
	if e.Picture.Text != "" || e.Column > 0 || e.Source != nil || e.Sums != nil || e.Value != nil {
		if counter := c.addField(g, field); counter != nil && e.Level > 1 {
			meaning = counter
		}
	}
	for len(r.open) < e.Level {
		r.open = append(r.open, r.open[len(r.open)-1])
	}
	r.open = append(r.open[:e.Level], c.declare(e.Name, r.open[e.Level-1], false, meaning))
}

func (c *Checker) beginGroup(r *Report, e ReportEntry) *Group {
	g := &Group{ReportEntry: e, report: r, generate: &tree.Paragraph{Pos: c.pos, EndsRange: true}}
	switch {
	case e.Type == NoType && !e.Damaged:
		c.errorf(c.pos, "a report group needs a TYPE clause")
	case (e.Type == PageHeading || e.Type == PageFooting) && r.Limit == 0:
		c.errorf(c.pos, "a page heading or footing needs a PAGE clause in the RD entry")
	case e.NextGroup != nil && !e.NextGroup.Plus && r.Limit == 0:
		c.errorf(c.pos, "without a PAGE clause in the RD entry, NEXT GROUP must be PLUS a number")
	}
	r.groups = append(r.groups, g)
	return g
}

func (c *Checker) addLine(g *Group, s Spacing) {
	if s.NextPage && s.Line == 0 {
		s.Plus, s.Line = true, 1
	}
	switch limit := g.report.Limit; {
	case limit == 0 && (!s.Plus || s.NextPage):
		c.errorf(c.pos, "without a PAGE clause in the RD entry, LINE must be PLUS a number")
	case limit > 0 && s.Line > limit:
		c.errorf(c.pos, "line %d is beyond the page limit of %d", s.Line, limit)
	case !s.Plus && len(g.lines) > 0 && (g.lines[len(g.lines)-1].Plus || g.lines[len(g.lines)-1].Line >= s.Line):
		c.errorf(c.pos, "a group's numbered lines must go down the page, and come before any LINE PLUS")
	}
	g.lines = append(g.lines, &reportLine{Spacing: s})
}

// addField adds an elementary entry to a group, and returns its sum counter, if any.
func (c *Checker) addField(g *Group, f *reportField) *Item {
	f.item = &Item{Item: tree.Item{Pos: f.Name.Pos, Name: f.Name.Text}, Entry: f.Entry}
	c.quiet = f.Damaged
	c.describe(f.item, f.Sign)
	sources := 0
	for _, has := range []bool{f.Source != nil, f.Value != nil, f.Sums != nil} {
		if has {
			sources++
		}
	}
	switch {
	case sources != 1:
		c.errorf(c.pos, "a report item needs exactly one of SOURCE, SUM and VALUE")
		return nil
	case f.Column > 0 && len(g.lines) == 0:
		c.errorf(c.pos, "an item with a COLUMN needs a LINE clause, in its own entry or an earlier one of its group")
	case f.Indicate && g.Type != Detail:
		c.errorf(c.pos, "GROUP INDICATE belongs in a DETAIL group")
	case f.Column > 0:
		c.place(g, f)
	}
	if f.Sums != nil {
		return c.declareCounter(g, f)
	}
	return nil
}

func (c *Checker) place(g *Group, f *reportField) {
	line := g.lines[len(g.lines)-1]
	f.item.Offset = g.report.codeLength() + f.Column - 1
	for _, other := range line.fields {
		if a, b := f.item, other.item; a.Offset < b.Offset+b.Size && b.Offset < a.Offset+a.Size {
			c.errorf(c.pos, "this item overlaps the one in columns %d to %d", other.Column, other.Column+b.Size-1)
		}
	}
	if f.Indicate && g.indicate == nil {
		g.indicate = c.counter(1)
	}
	line.fields = append(line.fields, f)
}

func (r *Report) codeLength() int {
	if r.Code == nil {
		return 0
	}
	return len(r.Code.chars)
}

func (r *Report) fields() (all []*reportField) {
	for _, g := range r.groups {
		for _, line := range g.lines {
			all = append(all, line.fields...)
		}
	}
	return all
}

// measureReports makes each report file's records long enough for its lines.
func (c *Checker) measureReports() {
	for _, r := range c.prog.reports {
		if r.file == nil {
			continue
		}
		r.file.Max = max(r.file.Max, r.codeLength())
		for _, f := range r.fields() {
			r.file.Max = max(r.file.Max, f.item.Offset+f.item.Size)
		}
	}
}

func (c *Checker) resolveReport(r *Report) {
	if r.file == nil {
		return
	}
	for _, n := range r.Controls {
		c.At(n.Pos)
		r.controls = append(r.controls, c.simpleItem(n))
	}
	seen := map[[2]int]bool{}
	for _, g := range r.groups {
		c.At(g.Name.Pos)
		g.level = c.controlLevel(r, g.Control)
		if key := [2]int{int(g.Type), g.level}; seen[key] && g.Type != Detail && g.Type != NoType {
			c.errorf(g.Name.Pos, "report %v already has a group of this TYPE", r.Name)
		} else {
			seen[key] = true
		}
		c.checkFit(g)
	}
	for _, f := range r.fields() {
		c.At(f.Name.Pos)
		if f.item.Area = r.file.area; f.Source != nil {
			f.value = f.Source()
		}
	}
	c.resolveSums(r)
}

// controlLevel returns the level of a control, whose name is empty for FINAL.
func (c *Checker) controlLevel(r *Report, n Name) int {
	if n.Text == "" {
		return 0
	}
	i := slices.Index(r.controls, c.item(n))
	if i < 0 {
		c.errorf(n.Pos, "%v is not in the CONTROL clause of report %v", n, r.Name)
	}
	return i + 1
}

// lastLine returns the line on which a group ends if it follows line start.
func (g *Group) lastLine(start int) int {
	for _, line := range g.lines {
		if !line.Plus {
			start = 0
		}
		start += line.Line
	}
	return start
}

// bottom returns the last line that a group may print on.
func (g *Group) bottom() int {
	switch g.Type {
	case ControlHeading, Detail:
		return g.report.LastDetail
	case ControlFooting:
		return g.report.Footing
	}
	return g.report.Limit
}

func (c *Checker) checkFit(g *Group) {
	r := g.report
	if r.Limit == 0 || len(g.lines) == 0 {
		return
	}
	start := r.Heading - 1
	if g.Type.isBody() {
		start = r.FirstDetail - g.lines[0].Line
	}
	if last := g.lastLine(start); last > g.bottom() {
		c.errorf(g.Name.Pos, "this group reaches line %d even on a new page, but the PAGE clause ends its part at line %d", last, g.bottom())
	}
}
