package text

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// byteOrder recognises UTF-16 without a mark, by the zero half of its ASCII.
func byteOrder(data []byte) Encoding {
	sample := data[:min(len(data), 4096)]
	if len(data)%2 != 0 || bytes.IndexByte(sample, 0) < 0 {
		return Detect
	}
	var little, big int
	for i := 0; i < len(sample); i += 2 {
		switch a, b := sample[i], sample[i+1]; {
		case a == 0 && b == 0:
			return Detect
		case b == 0 && a < utf8.RuneSelf:
			little++
		case a == 0 && b < utf8.RuneSelf:
			big++
		}
	}
	switch enough := len(sample) / 16; {
	case little > enough && little > 4*big:
		return UTF16LE
	case big > enough && big > 4*little:
		return UTF16BE
	}
	return Detect
}

const (
	sampleSize = 256 << 10 // how much of a file, from its first byte beyond ASCII, decides its code page
	sureMargin = 6         // the bits of surprise by which a reading must beat every other
)

// sampleOf returns the place of the first byte beyond ASCII, and whole
// lines from just before it.
func sampleOf(data []byte) (first int, sample []byte) {
	for first+8 <= len(data) && binary.LittleEndian.Uint64(data[first:])&0x8080808080808080 == 0 {
		first += 8
	}
	for first < len(data) && data[first] < utf8.RuneSelf {
		first++
	}
	if first == len(data) {
		return first, nil
	}
	sample = data[max(first-1, 0):]
	if len(sample) > sampleSize {
		rest := sample[sampleSize:min(len(sample), sampleSize+maxLine)]
		sample = sample[:sampleSize+max(bytes.IndexAny(rest, "\r\n"), 0)]
	}
	return first, sample
}

// A reading is what a code page makes of a sample.
type reading struct {
	enc       Encoding
	bits      float64
	plausible bool
}

// readAll returns the readings in which all of sample is text, the likeliest first.
func readAll(sample []byte) (all []reading) {
	for _, enc := range []Encoding{CP949, ShiftJIS, Windows1252} {
		if out, bad := enc.decode(sample); bad < 0 {
			bits, plausible := languageOf(enc).surprise(out)
			all = append(all, reading{enc, bits, plausible})
		}
	}
	slices.SortStableFunc(all, func(a, b reading) int { return cmp.Compare(a.bits, b.bits) })
	return all
}

// codePage chooses among the legacy code pages for data that is not UTF-8. It
// answers only if one reading looks like writing, and far more so than the others.
func codePage(name string, data []byte) (Encoding, error) {
	if i := bytes.IndexByte(data, 0); i >= 0 {
		return 0, Errorf(name, 0, 0, "byte %d is zero: this is not a text file", i)
	}
	first, sample := sampleOf(data)
	if len(sample) > maxLine && !bytes.ContainsAny(sample[:maxLine], "\r\n") {
		return 0, tooLong(name, bytes.Count(unixLines(data[:first]), []byte{'\n'})+1)
	}
	if mostlyUTF8(sample) {
		return UTF8, nil
	}
	all := readAll(sample)
	if len(all) == 0 {
		return 0, errorAfter(name, data[:first], "the text is not UTF-8, UTF-16, CP949, Shift-JIS or Windows-1252: save it as UTF-8")
	}
	var choices []Encoding
	for _, r := range all {
		// Rare Hangul syllables make common katakana, so those never rule Korean out.
		if !all[0].plausible || r.bits-all[0].bits < sureMargin || r.enc == CP949 && all[0].enc == ShiftJIS && onlyHangul(sample) {
			choices = append(choices, r.enc)
		}
	}
	if all[0].plausible && len(choices) == 1 {
		return choices[0], nil
	}
	return 0, errorAfter(name, data[:first], "the text is not UTF-8, and its encoding is not certain: give %s, or save it as UTF-8",
		readings(data[first:], choices))
}

// onlyHangul reports whether all that is beyond ASCII in data is, in CP949, among
// the 2,350 syllables of KS X 1001.
func onlyHangul(data []byte) bool {
	for i := 0; i < len(data); i++ {
		if lead := data[i]; lead >= utf8.RuneSelf {
			if i++; lead < 0xB0 || lead > 0xC8 || i == len(data) || data[i] < 0xA1 {
				return false
			}
		}
	}
	return true
}

// checkUTF8 chooses the encoding of data that is valid UTF-8, which a few Korean
// or Japanese characters can be by chance. Text that is plainly UTF-8 is taken so
// even if a code page was given, since one option serves all of a command's files.
func checkUTF8(name string, data []byte, given Encoding) (Encoding, error) {
	const lastByChance = 0x7FF // longer sequences, and many short ones, are no accident
	first, sample := sampleOf(data)
	count := 0
	for _, r := range string(sample) {
		if r >= utf8.RuneSelf {
			count++
		}
		if r > lastByChance && given == Detect || count > 8 {
			return UTF8, nil
		}
	}
	// Signs, Greek and Cyrillic are surprising as Latin, but likely to be meant.
	meant := !bytes.ContainsFunc(sample, func(r rune) bool { return r >= 'À' && !unicode.In(r, unicode.Greek, unicode.Cyrillic) })
	bits, _ := languageOf(UTF8).surprise(sample)
	for _, r := range readAll(sample) {
		switch {
		case r.enc == given && r.plausible && r.bits-bits < sureMargin:
			return given, nil
		case given == Detect && !meant && r.enc != Windows1252 && r.plausible && bits-r.bits > sureMargin/2:
			return 0, errorAfter(name, data[:first], "the encoding is not certain: give %s", readings(data[first:], []Encoding{r.enc, UTF8}))
		}
	}
	return UTF8, nil
}

// readings shows how the start of data reads in each encoding.
func readings(data []byte, choices []Encoding) string {
	var each []string
	for _, enc := range choices {
		out, _ := enc.decode(data[:min(len(data), 32)])
		line, _, _ := strings.Cut(string(unixLines(out)), "\n")
		runes := []rune(line)
		each = append(each, "--encoding "+enc.String()+` ("`+string(runes[:min(len(runes), 8)])+`")`)
	}
	return strings.Join(each, " or ")
}

// mostlyUTF8 reports whether data is UTF-8 with a few damaged places.
func mostlyUTF8(data []byte) bool {
	good, bad := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			good++
		} else if r == utf8.RuneError {
			bad++
		}
		data = data[size:]
	}
	return good > 2*bad
}
