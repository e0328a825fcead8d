package text

import (
	"bytes"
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

// sampleSize is how much of a file, from its first byte beyond ASCII, decides
// its code page.
const sampleSize = 1 << 20

// codePage chooses among the legacy code pages for data that is not UTF-8. It
// answers only if the text looks like writing in exactly one of them.
func codePage(name string, data []byte) (Encoding, error) {
	if i := bytes.IndexByte(data, 0); i >= 0 {
		return 0, Errorf(name, 0, 0, "byte %d is zero: this is not a text file", i)
	}
	first := bytes.IndexFunc(data, func(r rune) bool { return r >= utf8.RuneSelf })
	sample := data[max(first-1, 0):]
	if len(sample) > sampleSize {
		sample = sample[:sampleSize+max(bytes.IndexAny(sample[sampleSize:], "\r\n"), 0)]
	}
	if mostlyUTF8(sample) {
		return UTF8, nil
	}
	var valid, likely []Encoding
	for _, enc := range []Encoding{CP949, ShiftJIS, Windows1252} {
		if out, bad := enc.decode(sample); bad < 0 {
			valid = append(valid, enc)
			if looksWritten(string(out), enc) {
				likely = append(likely, enc)
			}
		}
	}
	if len(likely) == 1 {
		return likely[0], nil
	}
	if len(likely) > 1 {
		valid = likely
	}
	if len(valid) == 0 {
		return 0, errorAfter(name, data[:first], "the text is not UTF-8, UTF-16, CP949, Shift-JIS or Windows-1252: save it as UTF-8")
	}
	return 0, errorAfter(name, data[:first], "the text is not UTF-8, and its encoding is not certain: give %s, or save it as UTF-8",
		readings(data[first:], valid))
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

// A run is a row of characters beyond ASCII.
type run struct {
	runes   []rune
	letters int // how many of its two neighbours are ASCII letters
}

// looksWritten reports whether four fifths of the characters beyond ASCII stand
// in runs that a writer who uses enc would make.
func looksWritten(s string, enc Encoding) bool {
	usual := map[Encoding]func(run) bool{CP949: usualKorean, ShiftJIS: usualJapanese, Windows1252: usualLatin}[enc]
	var now run
	var good, all, letterBefore int
	for _, r := range s + "\n" {
		if r >= utf8.RuneSelf {
			now.runes = append(now.runes, r)
			continue
		}
		letter := 0
		if unicode.IsLetter(r) {
			letter = 1
		}
		if n := len(now.runes); n > 0 {
			now.letters = letterBefore + letter
			if all += n; usual(now) {
				good += n
			}
		}
		now.runes, letterBefore = now.runes[:0], letter
	}
	return 5*good >= 4*all
}

// stored returns the first and last bytes of r in enc.
func stored(r rune, enc Encoding) (lead, trail byte) {
	b, err := enc.codec().NewEncoder().String(string(r))
	if err != nil {
		return 0, 0
	}
	return b[0], b[len(b)-1]
}

// usualKorean accepts the 2,350 everyday syllables, the letters and the signs of
// KS X 1001, and rarer syllables or hanja in their company.
func usualKorean(w run) bool {
	everyday := 0
	for _, r := range w.runes {
		lead, trail := stored(r, CP949)
		if trail >= 0xA1 && (lead >= 0xB0 && lead <= 0xC8 || lead >= 0xA1 && lead <= 0xA4) {
			everyday++
		}
	}
	return 4*everyday >= 3*len(w.runes) && (len(w.runes) > 1 || w.letters < 2)
}

// usualJapanese accepts kana, signs and first-level kanji, and half-width
// katakana that is spelt as Japanese is.
func usualJapanese(w run) bool {
	var prev rune
	halves := 0
	for _, r := range w.runes {
		if lead, _ := stored(r, ShiftJIS); lead >= 0xA1 && lead <= 0xDF {
			if halves++; !mayFollow(prev, r) {
				return false
			}
		} else if lead > 0x98 || lead > 0x83 && lead < 0x88 {
			return false
		}
		prev = r
	}
	if len(w.runes) == 1 {
		return w.letters == 0 && (!unicode.Is(unicode.Han, prev) || strings.ContainsRune("年月日第巻号円", prev))
	}
	return halves == 0 || len(w.runes) > 2 || w.letters == 0
}

// mayFollow reports whether half-width r can stand after prev.
func mayFollow(prev, r rune) bool {
	switch r {
	case 'ﾞ':
		return prev >= 'ｶ' && prev <= 'ﾄ' || prev >= 'ﾊ' && prev <= 'ﾎ' || prev == 'ｳ'
	case 'ﾟ':
		return prev >= 'ﾊ' && prev <= 'ﾎ'
	case 'ｬ', 'ｭ', 'ｮ':
		return strings.ContainsRune("ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ", prev)
	case 'ｧ', 'ｨ', 'ｩ', 'ｪ', 'ｫ':
		return strings.ContainsRune("ｲｳｸｼﾁﾂﾃﾄﾌﾞ", prev)
	case 'ｯ', 'ｰ', 'ﾝ', '｣', '｡', '､':
		return prev != 0
	}
	return true
}

// usualLatin accepts a few accented letters within a word, and common signs.
func usualLatin(w run) bool {
	letters := 0
	for _, r := range w.runes {
		switch {
		case r >= 'À' && unicode.IsLetter(r) && r != 'ƒ' && r != 'ˆ':
			letters++
		case strings.ContainsRune("‘’‚“”„–—…•€™\u00A0«»", r):
		case len(w.runes) > 1 || !strings.ContainsRune("¡¢£¥§©ª®°±²³´µ·º¼½¾¿×\u00AD", r):
			return false
		}
	}
	return len(w.runes) <= 4 && letters <= 3 && (letters < 2 || w.letters > 0)
}
