package pdf

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/devices/printer"
)

// The form, in points: 14 7/8 by 11 inches, printed at ten columns and six
// lines to the inch.
const (
	inch        = 72.0
	formWidth   = 14.875 * inch
	formHeight  = 11 * inch
	columnWidth = inch / 10
	lineHeight  = inch / 6
	formLines   = 66
	closeLines  = 88 // at eight to the inch
	leftMargin  = (formWidth - printer.Columns*columnWidth) / 2

	barHeight  = 3 * lineHeight
	tractor    = inch / 2 // the width of the strip with the holes, and their pitch
	holeRadius = inch * 5 / 64
)

// stationery draws the blank form: its bars, perforations and sprocket holes.
func stationery() []byte {
	const barLeft = tractor + 4
	out := []byte("0.84 0.93 0.84 rg\n")
	for y := formHeight - barHeight; y >= 0; y -= 2 * barHeight {
		out = fmt.Appendf(out, "%g %g %g %g re\n", barLeft, y, formWidth-2*barLeft, barHeight)
	}
	out = append(out, "f 0.7 G 0.4 w [2 2] 0 d\n"...)
	for _, x := range []float64{tractor, formWidth - tractor} {
		out = fmt.Appendf(out, "%g 0 m %[1]g %g l S\n", x, formHeight)
	}
	// A hole is a line of no length with round ends: a rim, and then the hole.
	out = append(out, "[] 0 d 1 J\n"...)
	for _, disc := range []struct{ grey, radius float64 }{{0.6, holeRadius}, {0.86, holeRadius - 0.5}} {
		out = fmt.Appendf(out, "%g G %g w\n", disc.grey, 2*disc.radius)
		for y := tractor / 2; y < formHeight; y += tractor {
			for _, x := range []float64{tractor / 2, formWidth - tractor/2} {
				out = fmt.Appendf(out, "%g %g m %g %[2]g l S\n", x, y, x+0.01)
			}
		}
	}
	return out
}

// pageStart lays down the form and sets the type for a page of so many lines.
// One that is too long for six lines to the inch is set at eight, or closer.
func pageStart(lines int) []byte {
	const (
		ascent = 0.78
		inset  = 0.45 // centres a glyph in its column
	)
	squeeze := 1.0
	if lines > formLines {
		squeeze = formLines / float64(max(lines, closeLines))
	}
	return fmt.Appendf(nil, "/Form Do 0.1 0.1 0.16 rg BT %g Tz %g TL 1 0 0 %.5f %.2f %.2f Tm\n",
		100*stretch, lineHeight, squeeze, leftMargin+inset, formHeight-ascent*lineHeight*squeeze)
}
