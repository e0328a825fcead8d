package pdf

import (
	_ "embed"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// The fonts stay packed until a listing needs them. docs/releasing.md says how
// they are made.
var (
	//go:embed fonts/narrow.ttf.gz
	narrowFont []byte
	//go:embed fonts/hangul.ttf.gz
	hangulFont []byte
)

// The type is as tall as a line, so that readers count blank lines rightly.
// Its glyphs, drawn to an em of 1000, are set on a larger em and then widened,
// which gives the squat letters of a print train.
const (
	typeSize   = lineHeight
	typeEm     = 1200
	stretch    = 1.25
	cellWidth  = 1000 * columnWidth / stretch / typeSize // in thousandths of the type size
	longestGap = 8
)

// A font is the characters that one listing has used of a typeface. Each gets
// its code on first use.
//
// Text extractors keep one blank between words, and guess at wider gaps. So a
// gap of 2 to longestGap blanks is a character of its own, whose text is those
// blanks. The gap of n is written here as the rune -n.
type font struct {
	name    string
	packed  []byte
	columns int
	runes   []rune // by code, from 1
	ascii   [128 + longestGap]uint16
	others  map[rune]uint16
}

func newFonts() [2]font {
	return [2]font{
		{name: "GreenbarNarrow", packed: narrowFont, columns: 1, others: map[rune]uint16{}},
		{name: "GreenbarHangul", packed: hangulFont, columns: 2, others: map[rune]uint16{}},
	}
}

// fontOf returns the index in newFonts of the font that has r.
func fontOf(r rune) int {
	if r < 128 {
		return 0
	}
	return charset.Width(r) - 1
}

func (f *font) code(r rune) uint16 {
	if r < 128 {
		if f.ascii[r+longestGap] == 0 {
			f.ascii[r+longestGap] = f.add(r)
		}
		return f.ascii[r+longestGap]
	}
	if f.others[r] == 0 {
		f.others[r] = f.add(r)
	}
	return f.others[r]
}

func (f *font) add(r rune) uint16 {
	f.runes = append(f.runes, r)
	return uint16(len(f.runes))
}

// embed writes the font with the glyphs that were used.
func (f *font) embed(out *file) (ref, error) {
	face, err := out.press.typeface(f)
	if err != nil {
		return 0, err
	}
	glyphs, widths := []int{0}, ""
	for i, r := range f.runes {
		if r < 0 {
			widths += fmt.Sprintf("%d[%g]", i+1, float64(-r)*cellWidth)
			r = ' '
		}
		glyphs = append(glyphs, face.glyphOf(r))
	}
	width := f.columns * cellWidth
	program := face.subset(glyphs, typeEm, width*typeEm/1000)
	name := subsetTag(program) + "+" + f.name
	descriptor := out.dictionary("/Type/FontDescriptor/FontName/%s/Flags 5/FontBBox[0 -250 %d 750]/ItalicAngle 0"+
		"/Ascent 750/Descent -250/CapHeight 617/StemV 70/FontFile2 %v",
		name, width, out.stream(fmt.Sprintf("/Length1 %d", len(program)), program))
	glyphFont := out.dictionary("/Type/Font/Subtype/CIDFontType2/BaseFont/%s/FontDescriptor %v/DW %d/W[%s]/CIDToGIDMap/Identity"+
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>", name, descriptor, width, widths)
	return out.dictionary("/Type/Font/Subtype/Type0/BaseFont/%s/Encoding/Identity-H/DescendantFonts[%v]/ToUnicode %v",
		name, glyphFont, out.stream("", f.toUnicode())), nil
}

// subsetTag returns the six capitals that tell one subset of a font from another.
func subsetTag(program []byte) string {
	var tag [6]byte
	for i, n := 0, crc32.ChecksumIEEE(program); i < len(tag); i, n = i+1, n/26 {
		tag[i] = 'A' + byte(n%26)
	}
	return string(tag[:])
}

// toUnicode returns the map by which a reader finds the text of each code.
func (f *font) toUnicode() []byte {
	out := []byte("/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n" +
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def /CMapName/Adobe-Identity-UCS def /CMapType 2 def\n" +
		"1 begincodespacerange <0000> <FFFF> endcodespacerange\n")
	code := 0
	for block := range slices.Chunk(f.runes, 100) {
		out = fmt.Appendf(out, "%d beginbfchar\n", len(block))
		for _, r := range block {
			text := string(r)
			if r < 0 {
				text = strings.Repeat(" ", int(-r))
			}
			code++
			out = fmt.Appendf(out, "<%04X> <%s>\n", code, hexText(text))
		}
		out = append(out, "endbfchar\n"...)
	}
	return append(out, "endcmap CMapName currentdict /CMap defineresource pop end end\n"...)
}
