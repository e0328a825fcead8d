package charset

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// Fold rewrites what s lacks as a keypunch operator would have punched it:
// case, accents, typographic quotes and dashes, full-width forms, hiragana.
// A character with no such spelling stays, for Encode to report.
func (s Set) Fold(text string) string {
	if s.hasAll(text) {
		return text
	}
	var b strings.Builder
	b.Grow(len(text))
	for _, r := range norm.NFC.String(text) {
		switch {
		case r >= 'a' && r <= 'z' && s != ASCII:
			b.WriteByte(byte(r - 'a' + 'A'))
		case r <= unicode.MaxASCII:
			b.WriteByte(byte(r))
		default:
			b.WriteString(s.foldRune(r))
		}
	}
	return b.String()
}

func (s Set) hasAll(text string) bool {
	var room [2]Char
	for _, r := range text {
		if _, ok := s.Append(room[:0], r); !ok {
			return false
		}
	}
	return true
}

func (s Set) foldRune(r rune) string {
	own := string(r)
	if s.hasAll(own) {
		return own
	}
	plain := spell(r)
	if s.hasAll(plain) {
		return plain
	}
	if upper := strings.ToUpper(plain); s.hasAll(upper) {
		return upper
	}
	return own
}

// spell returns r in ASCII or half-width katakana, as far as it can.
func spell(r rune) string {
	if r >= 'ぁ' && r <= 'ゖ' {
		r += 'ァ' - 'ぁ'
	}
	var b strings.Builder
	for _, part := range norm.NFD.String(string(r)) {
		switch plain, ok := spellings[part]; {
		case ok:
			b.WriteString(plain)
		case isAccent(part) && (part == r || unicode.Is(unicode.Latin, r)):
		case unicode.Is(unicode.Cf, part):
		case unicode.Is(unicode.Zs, part):
			b.WriteByte(' ')
		default:
			b.WriteString(width.Narrow.String(string(part)))
		}
	}
	return b.String()
}

// isAccent reports whether r is a combining accent, or half of one of the ties
// with which library catalogues romanise Russian.
func isAccent(r rune) bool { return r >= 0x300 && r <= 0x36F || r >= 0xFE20 && r <= 0xFE23 }

var spellings = map[rune]string{
	'‘': "'", '’': "'", '‚': "'", '′': "'", 'ʼ': "'", '´': "'", 'ʹ': "'",
	'“': `"`, '”': `"`, '„': `"`, '″': `"`, '«': `"`, '»': `"`,
	'‐': "-", '‑': "-", '‒': "-", '–': "-", '—': "-", '―': "-", '−': "-",
	'…': "...", '〜': "~", '゛': "ﾞ", '゜': "ﾟ",
	'ß': "ss", 'æ': "ae", 'Æ': "AE", 'œ': "oe", 'Œ': "OE", 'ø': "o", 'Ø': "O",
	'ł': "l", 'Ł': "L", 'đ': "d", 'Đ': "D", 'ð': "d", 'Ð': "D", 'þ': "th", 'Þ': "TH", 'ı': "i",
	'ħ': "h", 'Ħ': "H", 'ĳ': "ij", 'Ĳ': "IJ", 'ẞ': "SS", 'ʻ': "'", 'ʺ': `"`, '‹': "'", '›': "'",
	'ﬀ': "ff", 'ﬁ': "fi", 'ﬂ': "fl", 'ﬃ': "ffi", 'ﬄ': "ffl",
}
