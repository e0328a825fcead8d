package pdf

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"
	"maps"
	"slices"
	"sort"
)

// Offsets in the tables of a TrueType font.
const (
	headChecksum   = 8
	headUnitsPerEm = 18
	headLocaFormat = 50
	hheaMetrics    = 34
	maxpGlyphs     = 4
	glyphXMin      = 2
	glyphHeader    = 10
)

// Flags of a composite glyph's component.
const (
	wordArguments = 1 << 0
	oneScale      = 1 << 3
	moreParts     = 1 << 5
	twoScales     = 1 << 6
	fourScales    = 1 << 7
)

// A typeface is the tables of a TrueType font. Only our own two fonts are ever
// read, so their structure is trusted.
type typeface map[string][]byte

func u16(b []byte, at int) int { return int(binary.BigEndian.Uint16(b[at:])) }
func u32(b []byte, at int) int { return int(binary.BigEndian.Uint32(b[at:])) }

func put16(b []byte, at, n int)       { binary.BigEndian.PutUint16(b[at:], uint16(n)) }
func append16(b []byte, n int) []byte { return binary.BigEndian.AppendUint16(b, uint16(n)) }
func append32(b []byte, n int) []byte { return binary.BigEndian.AppendUint32(b, uint32(n)) }

func unpackTypeface(packed []byte) (typeface, error) {
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	file, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	t := typeface{}
	for i := range u16(file, 4) {
		entry := file[12+16*i:]
		t[string(entry[:4])] = file[u32(entry, 8):][:u32(entry, 12)]
	}
	return t, nil
}

// glyphOf looks r up in the first character map, which is of format 4. Glyph 0
// is the box that stands for a missing character.
func (t typeface) glyphOf(r rune) int {
	table := t["cmap"][u32(t["cmap"], 8):]
	size := u16(table, 6)
	ends, starts, deltas, ranges := table[14:], table[16+size:], table[16+2*size:], table[16+3*size:]
	at := 2 * sort.Search(size/2, func(i int) bool { return u16(ends, 2*i) >= int(r) })
	if at == size || u16(starts, at) > int(r) {
		return 0
	}
	glyph := int(r)
	if offset := u16(ranges, at); offset != 0 {
		if glyph = u16(ranges, at+offset+2*(int(r)-u16(starts, at))); glyph == 0 {
			return 0
		}
	}
	return (glyph + u16(deltas, at)) & 0xFFFF
}

func (t typeface) outline(glyph int) []byte {
	loca := t["loca"]
	if u16(t["head"], headLocaFormat) == 0 {
		return t["glyf"][2*u16(loca, 2*glyph) : 2*u16(loca, 2*glyph+2)]
	}
	return t["glyf"][u32(loca, 4*glyph):u32(loca, 4*glyph+4)]
}

// components returns where an outline holds the numbers of other glyphs.
func components(outline []byte) (places []int) {
	if len(outline) == 0 || int16(u16(outline, 0)) >= 0 {
		return nil
	}
	for at, flags := glyphHeader, moreParts; flags&moreParts != 0; {
		flags = u16(outline, at)
		places = append(places, at+2)
		at += 6 + 2*(flags&wordArguments)
		switch {
		case flags&oneScale != 0:
			at += 2
		case flags&twoScales != 0:
			at += 4
		case flags&fourScales != 0:
			at += 8
		}
	}
	return places
}

// subset returns a font file of the given glyphs, numbered in that order and
// followed by their components. Each advances by the given units of an em of em.
func (t typeface) subset(glyphs []int, em, advance int) []byte {
	var glyf, loca, hmtx []byte
	glyphs, parts := slices.Clone(glyphs), map[int]int{}
	for i := 0; i < len(glyphs); i++ {
		outline := slices.Clone(t.outline(glyphs[i]))
		for _, at := range components(outline) {
			part := u16(outline, at)
			if parts[part] == 0 {
				parts[part], glyphs = len(glyphs), append(glyphs, part)
			}
			put16(outline, at, parts[part])
		}
		bearing := 0
		if len(outline) > 0 {
			bearing = u16(outline, glyphXMin)
		}
		loca, hmtx = append32(loca, len(glyf)), append16(append16(hmtx, advance), bearing)
		glyf = padded(append(glyf, outline...))
	}
	head, hhea, maxp := slices.Clone(t["head"]), slices.Clone(t["hhea"]), slices.Clone(t["maxp"])
	clear(head[headChecksum:][:4])
	put16(head, headUnitsPerEm, em)
	put16(head, headLocaFormat, 1)
	put16(hhea, hheaMetrics, len(glyphs))
	put16(maxp, maxpGlyphs, len(glyphs))
	return typeface{
		"glyf": glyf, "head": head, "hhea": hhea, "hmtx": hmtx, "loca": append32(loca, len(glyf)), "maxp": maxp, "name": t["name"],
	}.file()
}

// file lays out a font of four to seven tables.
func (t typeface) file() []byte {
	out := append16(append32(nil, 0x10000), len(t))
	out = append16(append16(append16(out, 64), 2), 16*len(t)-64) // hints for a binary search
	var body []byte
	var head int
	for _, tag := range slices.Sorted(maps.Keys(t)) {
		at := len(body)
		body = padded(append(body, t[tag]...))
		out = binary.BigEndian.AppendUint32(append(out, tag...), checksum(body[at:]))
		out = append32(append32(out, 12+16*len(t)+at), len(t[tag]))
		if tag == "head" {
			head = at
		}
	}
	binary.BigEndian.PutUint32(body[head+headChecksum:], 0xB1B0AFBA-checksum(out)-checksum(body))
	return append(out, body...)
}

func padded(b []byte) []byte { return append(b, make([]byte, -len(b)&3)...) }

func checksum(b []byte) (sum uint32) {
	for word := range slices.Chunk(b, 4) {
		sum += binary.BigEndian.Uint32(word)
	}
	return sum
}
