package pdf

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/testdata/need"
)

// printed makes a PDF of text, with form feeds and carriage returns as a
// listing's text file has them.
func printed(t *testing.T, text string, endless bool) []byte {
	t.Helper()
	var out bytes.Buffer
	l := new(Press).Listing(&out, "A (JOB) \\", endless)
	for i, page := range strings.Split(text, "\f") {
		if i > 0 {
			l.Page()
		}
		for line := range strings.Lines(page) {
			strikes := bytes.Split([]byte(strings.TrimSuffix(line, "\n")), []byte{'\r'})
			l.Line(strikes[0])
			for _, over := range strikes[1:] {
				l.Overstrike(over)
			}
		}
	}
	if l.End(); l.Err() != nil {
		t.Fatal(l.Err())
	}
	return out.Bytes()
}

// poppler runs one of Poppler's tools, which must find nothing to complain of.
func poppler(t *testing.T, file []byte, tool string, args ...string) string {
	t.Helper()
	var complaints bytes.Buffer
	cmd := exec.Command(need.Tool(t, tool), args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(file), &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v: %s", tool, err, &complaints)
	}
	return string(out)
}

func extracted(t *testing.T, file []byte) string {
	t.Helper()
	return strings.TrimSuffix(poppler(t, file, "pdftotext", "-layout", "-", "-"), "\f")
}

// A column is drawn 16 pixels wide, and three lines are 80 high.
const dpi = 160

func drawn(t *testing.T, text string) image.Image {
	t.Helper()
	page, err := png.Decode(strings.NewReader(poppler(t, printed(t, text, false), "pdftoppm", "-png", "-r", fmt.Sprint(dpi), "-")))
	if err != nil {
		t.Fatal(err)
	}
	return page
}

// ink counts the dark pixels in some columns of a line.
func ink(page image.Image, line, column, columns int) (n int) {
	left := int((leftMargin + float64(column)*columnWidth) * dpi / inch)
	for y := line * dpi / 6; y < (line+1)*dpi/6; y++ {
		for x := left; x < left+columns*dpi/10; x++ {
			if _, green, _, _ := page.At(x, y).RGBA(); green < 0x9000 {
				n++
			}
		}
	}
	return n
}

func graphics() (all []rune) {
	for _, set := range []charset.Set{charset.Display, charset.ASCII, charset.Kana} {
		for c := range charset.Char(256) {
			if r := set.Rune(c); r != ' ' && !slices.Contains(all, r) {
				all = append(all, r)
			}
		}
	}
	for r := 'ㄱ'; r <= 'ㅣ'; r++ {
		all = append(all, r)
	}
	for r := '가'; r <= '힣'; r++ {
		all = append(all, r)
	}
	return all
}

func TestEveryCharacterPrintsAndIsFound(t *testing.T) {
	var text strings.Builder
	for line := range slices.Chunk(graphics(), 68) {
		text.WriteString(string(line) + "\n")
	}
	if got := strings.ReplaceAll(extracted(t, printed(t, text.String(), true)), "\f", ""); got != text.String() {
		t.Errorf("the text came back as\n%s", got)
	}
	fonts, press, seen := newFonts(), new(Press), map[string]rune{}
	for _, r := range graphics() {
		face, err := press.typeface(&fonts[fontOf(r)])
		if err != nil {
			t.Fatal(err)
		}
		glyph := face.glyphOf(r)
		outline := string(face.outline(glyph))
		if glyph == 0 || outline == "" || fontOf(r) == 1 && seen[outline] != 0 {
			t.Fatalf("%c has no glyph of its own", r)
		}
		seen[outline] = r
	}
}

func TestCharactersStandOnTheGrid(t *testing.T) {
	random, all := rand.New(rand.NewPCG(1, 2)), graphics()
	var lines []string
	for range formLines / 2 {
		line := ""
		for charset.Columns(line) < 120 {
			line += strings.Repeat(" ", random.IntN(12)) + string([]rune{'H', 'ﾎ', all[len(all)-1-random.IntN(11172)]}[random.IntN(3)])
		}
		lines = append(lines, line, "")
	}
	text := strings.Join(lines, "\n")
	if got := extracted(t, printed(t, text, false)); got != text {
		t.Errorf("the text came back as\n%s\nnot\n%s", got, text)
	}
	page := drawn(t, text)
	for i, line := range lines {
		column := 0
		for _, r := range line {
			if n := ink(page, i, column, charset.Width(r)); (n == 0) != (r == ' ') {
				t.Fatalf("line %d, column %d: %q has %d dark pixels", i+1, column+1, r, n)
			}
			column += charset.Width(r)
		}
	}
}

func TestTheForm(t *testing.T) {
	page := drawn(t, "")
	if size := page.Bounds().Size(); size != image.Pt(14.875*dpi, 11*dpi) {
		t.Fatalf("the page is %v", size)
	}
	for half := range 22 {
		y := half*dpi/2 + dpi/4
		if red, green, _, _ := page.At(7*dpi, y).RGBA(); (green > red) != (half%2 == 0) {
			t.Errorf("half inch %d has the wrong colour", half)
		}
		for _, x := range []int{dpi / 4, 14.625 * dpi} {
			if page.At(x, y) == page.At(x, y+dpi/8) {
				t.Errorf("no hole at %d, %d", x, y)
			}
		}
	}
}

func TestOverprinting(t *testing.T) {
	const text = "O O O O 한\r  / O _ __\n_____ __\rWORDS 글  MORE\n"
	page := drawn(t, text)
	for _, column := range []int{2, 4, 6} {
		if plain, over := ink(page, 0, 0, 1), ink(page, 0, column, 1); over <= plain {
			t.Errorf("column %d has %d dark pixels, and a plain O %d", column+1, over, plain)
		}
	}
	if got, want := extracted(t, printed(t, text, false)), "O O O O 한\nWORDS 글  MORE\n"; got != want {
		t.Errorf("a search finds %q, not %q", got, want)
	}
	thrice, endless := printed(t, "AB\rAB\rAB\n", false), printed(t, "AB"+strings.Repeat("\rAB", 10_000)+"\n", false)
	if !bytes.Equal(thrice, endless) {
		t.Error("the file grows with every strike")
	}
}

func TestPages(t *testing.T) {
	lines := func(n int) string { return strings.Repeat("LINE\n", n) }
	for _, c := range []struct {
		name, text, want string
		endless          bool
	}{
		{"endless paper is cut", lines(140), lines(66) + "\f" + lines(66) + "\f" + lines(8), true},
		{"a full form wastes no sheet", lines(66) + "\f" + lines(1), lines(66) + "\f" + lines(1), true},
		{"long pages are set closer", lines(88) + "\f\f" + lines(200), lines(88) + "\f\f" + lines(200), false},
		{"the page tree branches", strings.Repeat("A\n\f", 600) + "Z\n", strings.Repeat("A\n\f", 600) + "Z\n", false},
	} {
		file := printed(t, c.text, c.endless)
		if got := extracted(t, file); got != c.want {
			t.Errorf("%s: got %q", c.name, got)
		}
		if !bytes.Equal(file, printed(t, c.text, c.endless)) {
			t.Errorf("%s: a second file differs", c.name)
		}
	}
}

func TestAWriteErrorIsKept(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	l := new(Press).Listing(w, "JOB", false)
	if l.End(); !errors.Is(l.Err(), io.ErrClosedPipe) {
		t.Errorf("got %v", l.Err())
	}
}

func BenchmarkFullPage(b *testing.B) {
	l := new(Press).Listing(io.Discard, "JOB", true)
	var text []byte
	for n := 0; b.Loop(); {
		for range formLines {
			n++
			text = fmt.Appendf(text[:0], "%8d  %-100s %12d  도서관 ﾄｼｮｶﾝ", n, "ANNUAL REPORT OF GEOPHYSICAL OBSERVATIONS", n*7919)
			l.Line(text)
		}
	}
}
