package printer

// Channels is the number of channels in the format tape.
const Channels = 12

const (
	topChannel      = 1
	oddPageChannel  = 6
	lastLineChannel = 12

	standardPage = 66 // the format tape's length when the paper has no pages
	bottomMargin = 2
)

// A carriage moves the paper, and tells a Paper where print has landed.
type carriage struct {
	paper     Paper
	length    int // of the format tape
	endless   bool
	autoEject bool

	page  int
	line  int  // under the hammers; -1 on a fresh form, so that one space reaches the top line
	used  bool // the page has had a print cycle
	moved int  // lines since the last one

	inked     bool // Paper has been told of something in this listing
	shownPage int
	shownLine int // the last line of shownPage that Paper knows
}

func newCarriage(paper Paper, pageLines int) carriage {
	c := carriage{paper: paper, endless: pageLines == 0, line: -1, shownLine: -1}
	c.setPitch(pageLines, false)
	return c
}

func (c *carriage) setPitch(pageLines int, eight bool) {
	if c.length = pageLines; c.endless {
		c.length = standardPage
	}
	if eight {
		c.length = c.length * 8 / 6
	}
}

func (c *carriage) lastLine() int { return c.length - 1 - bottomMargin }

func (c *carriage) advance(lines int) {
	for range lines {
		c.line++
		c.moved++
		if !c.endless && (c.line >= c.length || c.autoEject && c.line > c.lastLine()) {
			c.eject()
		}
	}
}

func (c *carriage) eject() {
	c.moved += max(c.length-c.line, 0)
	c.page, c.line, c.used = c.page+1, 0, false
}

// skip moves to the next hole in a channel. The top of an unused page counts
// as reached, so that an eject wastes no sheet.
func (c *carriage) skip(channel int) {
	if channel != topChannel && channel != oddPageChannel {
		for c.advance(1); !c.hole(channel, c.line%c.length); {
			c.advance(1)
		}
		return
	}
	if c.used || c.line > 0 {
		c.eject()
	}
	if c.line = 0; channel == oddPageChannel && c.page%2 == 1 {
		c.eject()
	}
}

// hole reads the format tape. Channels 2 to 5 have a hole in every second to
// fifth line, and 7 to 11 divide the page in six.
func (c *carriage) hole(channel, line int) bool {
	switch {
	case channel < oddPageChannel:
		return line%channel == 0
	case channel == lastLineChannel:
		return line == c.lastLine()
	}
	return line == min(c.length*(channel-oddPageChannel)/6, c.lastLine())
}

// print puts text on the present line. A listing begins with the first page
// that has ink on it.
func (c *carriage) print(text []byte) {
	c.line, c.used, c.moved = max(c.line, 0), true, 0
	if !c.inked {
		if len(text) == 0 {
			return
		}
		c.inked, c.shownPage = true, c.page
	}
	for ; c.shownPage < c.page; c.shownPage++ {
		c.paper.Page()
		c.shownLine = -1
	}
	if c.shownLine == c.line {
		if len(text) > 0 {
			c.paper.Overstrike(text)
		}
		return
	}
	for c.shownLine++; c.shownLine < c.line; c.shownLine++ {
		c.paper.Line(nil)
	}
	c.paper.Line(text)
}
