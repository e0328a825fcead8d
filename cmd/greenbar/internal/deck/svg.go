package deck

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// Lengths are in thousandths of an inch.
const (
	margin = 150

	cardWidth, cardHeight = 7375, 3250
	firstColumn           = 251 // from the left edge to the middle of column 1
	columnPitch, rowPitch = 87, 250
	holeWidth, holeHeight = 55, 125

	tapeWidth, framePitch  = 1000, 100
	feedLine               = 392 // from the edge by channel 1 to the feed holes
	codeRadius, feedRadius = 36, 23

	captionSize, labelSize = 120, 95
)

const (
	stock = "#f3e6c4"
	ink   = "#8a7550"
	black = "#222"
	blue  = "#1d5a96"
)

func startSVG(b *strings.Builder, width, height int, title string) {
	fmt.Fprintf(b, `<svg xmlns="http://www.w3.org/2000/svg" width="%.3fin" height="%.3fin" viewBox="0 0 %d %d" font-family="monospace" text-anchor="middle">
<title>%s</title>
<rect width="100%%" height="100%%" fill="#fff"/>
`, float64(width)/1000, float64(height)/1000, width, height, escape(title))
}

func escape(s string) string { return html.EscapeString(text.Safe(s)) }

// labelHeight is the room beneath a card for its field names. One that is wider
// than its field runs downward.
func (p *picture) labelHeight() int {
	height := 0
	for _, f := range p.fields {
		height = max(height, 2*labelSize)
		if length := labelLength(f.Label()); length > f.At.Width()*columnPitch {
			height = max(height, length+labelSize)
		}
	}
	return height
}

func labelLength(label string) int { return charset.Columns(label) * labelSize * 3 / 5 }

func (p *picture) height() int { return 2*captionSize + cardHeight + p.labelHeight() + margin }

func cardsSVG(b *strings.Builder, pictures []picture) {
	height := margin
	for _, p := range pictures {
		height += p.height()
	}
	startSVG(b, cardWidth+2*margin, height, "Punched cards")
	top := margin
	for _, p := range pictures {
		fmt.Fprintf(b, "<g transform=\"translate(%d %d)\">\n", margin, top+2*captionSize)
		fmt.Fprintf(b, "<text y=\"%d\" font-size=\"%d\" text-anchor=\"start\">%s</text>\n", -captionSize*2/3, captionSize, escape(p.caption))
		fmt.Fprintf(b, "<path d=\"M100 0H%dV%dH0V173Z\" fill=\"%s\" stroke=\"%s\" stroke-width=\"6\"/>\n", cardWidth, cardHeight, stock, ink)
		p.faceSVG(b)
		p.fieldsSVG(b)
		b.WriteString("</g>\n")
		top += p.height()
	}
	b.WriteString("</svg>\n")
}

// middle returns the middle of a column, from 1.
func middle(column int) int { return firstColumn + (column-1)*columnPitch }

func (p *picture) faceSVG(b *strings.Builder) {
	for i, holes := range p.card {
		x := middle(i + 1)
		if g := p.graphics[i]; strings.TrimSpace(g) != "" {
			fmt.Fprintf(b, `<text x="%d" y="140" font-size="125" fill="%s">%s</text>`, x+(charset.Columns(g)-1)*columnPitch/2, black, escape(g))
		}
		for n, row := range rowOrder() {
			if y := (n + 1) * rowPitch; holes&decks.Row(row) != 0 {
				fmt.Fprintf(b, `<rect class="hole" x="%d" y="%d" width="%d" height="%d" fill="%s"/>`,
					x-holeWidth/2, y-holeHeight/2, holeWidth, holeHeight, black)
			} else if row <= 9 {
				fmt.Fprintf(b, `<text x="%d" y="%d" font-size="90" fill="%s">%d</text>`, x, y+32, ink, row)
			}
		}
		fmt.Fprintf(b, "<text x=\"%d\" y=\"3160\" font-size=\"52\" fill=\"%s\">%d</text>\n", x, ink, i+1)
	}
}

func (p *picture) fieldsSVG(b *strings.Builder) {
	for _, f := range p.fields {
		left, right := middle(f.At.First)-columnPitch/2, middle(f.At.Last)+columnPitch/2+1
		fmt.Fprintf(b, `<path d="M%d 175V%dH%dV175" fill="none" stroke="%s" stroke-width="5"/>`, left, cardHeight+40, right, blue)
		place := fmt.Sprintf(`x="%d" y="%d"`, (left+right)/2, cardHeight+60+labelSize)
		if labelLength(f.Label()) > f.At.Width()*columnPitch {
			place = fmt.Sprintf(`transform="translate(%d %d) rotate(90)" text-anchor="start"`, (left+right)/2-labelSize/3, cardHeight+70)
		}
		fmt.Fprintf(b, "<text %s font-size=\"%d\" fill=\"%s\">%s</text>\n", place, labelSize, blue, escape(f.Label()))
	}
}

func tapeSVG(b *strings.Builder, strip []frame) {
	const stride = tapeWidth + captionSize + margin
	pieces := slices.Collect(slices.Chunk(strip, stripFrames))
	startSVG(b, min(len(strip), stripFrames)*framePitch+2*margin, len(pieces)*stride+margin, "Paper tape")
	for n, piece := range pieces {
		fmt.Fprintf(b, "<g transform=\"translate(%d %d)\" fill=\"%s\">\n", margin, n*stride+margin+captionSize, black)
		fmt.Fprintf(b, "<rect width=\"%d\" height=\"%d\" fill=\"%s\" stroke=\"%s\" stroke-width=\"6\"/>\n", len(piece)*framePitch, tapeWidth, stock, ink)
		for i, f := range piece {
			x := i*framePitch + framePitch/2
			fmt.Fprintf(b, `<text x="%d" y="-40" font-size="%d">%s</text><circle cx="%d" cy="%d" r="%d"/>`,
				x, captionSize, escape(f.graphic), x, feedLine, feedRadius)
			for channel, steps := range [8]int{-3, -2, -1, 1, 2, 3, 4, 5} {
				if f.holes>>channel&1 != 0 {
					fmt.Fprintf(b, `<circle class="hole" cx="%d" cy="%d" r="%d"/>`, x, feedLine+steps*framePitch, codeRadius)
				}
			}
			b.WriteByte('\n')
		}
		b.WriteString("</g>\n")
	}
	b.WriteString("</svg>\n")
}
