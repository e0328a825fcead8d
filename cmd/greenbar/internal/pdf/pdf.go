// Package pdf prints listings on green-bar forms.
//
// Each page is written as soon as it is full, so a listing of any length takes
// little memory. A file holds no date or random number: the same listing gives
// the same bytes.
package pdf

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/klauspost/compress/zlib"
)

// branching is the number of pages under one node of the page tree.
const branching = 256

// A Press holds what listings share: the unpacked fonts and the compressor. The
// zero Press is ready. It and its listings are for one goroutine at a time.
type Press struct {
	faces  map[string]typeface
	packer *zlib.Writer
	packed bytes.Buffer
}

func (p *Press) typeface(f *font) (face typeface, err error) {
	if p.faces == nil {
		p.faces = map[string]typeface{}
	}
	if p.faces[f.name] == nil {
		p.faces[f.name], err = unpackTypeface(f.packed)
	}
	return p.faces[f.name], err
}

// deflate compresses the parts. The result lasts until the next call.
func (p *Press) deflate(parts [][]byte) []byte {
	if p.packer == nil {
		p.packer, _ = zlib.NewWriterLevel(nil, 2) // only a bad level fails
	}
	p.packed.Reset()
	p.packer.Reset(&p.packed)
	for _, part := range parts {
		p.packer.Write(part)
	}
	p.packer.Close()
	return p.packed.Bytes()
}

// A Listing is one PDF file on its way out. It is a site.Paper.
type Listing struct {
	out     file
	title   string
	endless bool
	fonts   [2]font
	err     error

	resources ref
	nodes     []ref
	pages     []ref

	content []byte // of the page in hand, without its last line
	font    int    // in force at the end of content; -1 for none
	lines   int
	line    line
}

// Listing begins a file on w. Paper that is endless comes without the page
// breaks that no program asked for, and is cut at the foot of each form.
func (p *Press) Listing(w io.Writer, title string, endless bool) *Listing {
	l := &Listing{out: file{press: p, w: bufio.NewWriter(w)}, title: title, endless: endless, fonts: newFonts(), font: -1}
	l.out.printf("%%PDF-1.5\n%%\xe2\xe3\xcf\xd3\n")
	l.resources = l.out.reserve()
	return l
}

// Line prints the next line.
func (l *Listing) Line(text []byte) {
	if l.endless && l.lines == formLines {
		l.Page()
	}
	l.setLine()
	l.lines++
	l.line.start(text)
}

// Overstrike prints again on the last line.
func (l *Listing) Overstrike(text []byte) {
	if l.lines == 0 {
		l.Line(nil)
	}
	l.line.strike(text)
}

// Page ends the page in hand.
func (l *Listing) Page() {
	l.setLine()
	if len(l.pages)%branching == 0 {
		l.nodes = append(l.nodes, l.out.reserve())
	}
	content := l.out.stream("", pageStart(l.lines), l.content, []byte("ET\n"))
	l.pages = append(l.pages, l.out.dictionary("/Type/Page/Parent %v/Contents %v", l.nodes[len(l.nodes)-1], content))
	l.content, l.font, l.lines = l.content[:0], -1, 0
}

// End ends the last page and the file.
func (l *Listing) End() {
	l.Page()
	var fonts string
	for i := range l.fonts {
		if f := &l.fonts[i]; len(f.runes) > 0 {
			embedded, err := f.embed(&l.out)
			if l.err = err; err != nil {
				return
			}
			fonts += fmt.Sprintf("/F%d %v", i, embedded)
		}
	}
	box := fmt.Sprintf("[0 0 %g %g]", formWidth, formHeight)
	form := l.out.stream("/Type/XObject/Subtype/Form/Resources<<>>/BBox"+box, stationery())
	l.out.define(l.resources, "/Font<<%s>>/XObject<</Form %v>>", fonts, form)
	root := l.out.reserve()
	for i, pages := range slices.Collect(slices.Chunk(l.pages, branching)) {
		l.out.define(l.nodes[i], "/Type/Pages/Parent %v/Count %d/Kids%v", root, len(pages), pages)
	}
	l.out.define(root, "/Type/Pages/Count %d/Kids%v/MediaBox%s/Resources %v", len(l.pages), l.nodes, box, l.resources)
	l.err = l.out.finish(
		l.out.dictionary("/Type/Catalog/Pages %v", root),
		l.out.dictionary("/Title<FEFF%s>/Producer(Greenbar)", hexText(l.title)))
}

// Err returns the first error in writing the file, once it has ended.
func (l *Listing) Err() error { return l.err }

// setLine adds the last line to the page, now that it can get no more ink.
func (l *Listing) setLine() {
	if l.lines == 0 {
		return
	}
	first := l.line[0]
	if first.at(0) == ' ' && first.at(1) != ' ' {
		// Extractors drop a lone blank that begins a line, unless it is spelt out.
		end := 2 + fontOf(first[1])
		l.showAs(" "+string(first[1]), first[:end])
		first = first[end:]
	}
	l.show(first)
	for _, over := range l.line[1:] {
		// A second strike never lands quite on the first, which makes it bold.
		l.content = append(l.content, "0.3 0 Td"...)
		l.showAs("", over)
		l.content = append(l.content, "-0.3 0 Td "...)
	}
	l.content = append(l.content, "T*\n"...)
}

// showAs draws cells, and has a search find text in their place.
func (l *Listing) showAs(text string, cells layer) {
	l.content = fmt.Appendf(l.content, "/Span<</ActualText<FEFF%s>>>BDC", hexText(text))
	l.show(cells)
	l.content = append(l.content, "EMC "...)
}

func (l *Listing) show(cells layer) {
	for len(cells) > 0 {
		index := fontOf(cells[0])
		if index != l.font {
			l.content, l.font = fmt.Appendf(l.content, "/F%d %g Tf", index, typeSize), index
		}
		out, f := append(l.content, '('), &l.fonts[index]
		for len(cells) > 0 && fontOf(cells[0]) == index {
			r, columns := cells[0], f.columns
			if r == ' ' {
				r, columns = cells.gap()
			}
			code := f.code(r)
			out, cells = appendEscaped(appendEscaped(out, byte(code>>8)), byte(code)), cells[columns:]
		}
		l.content = append(out, ")Tj "...)
	}
}

func appendEscaped(out []byte, b byte) []byte {
	switch b {
	case '(', ')', '\\':
		return append(out, '\\', b)
	case '\r':
		return append(out, '\\', 'r')
	}
	return append(out, b)
}
