package keypunch

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// reduce does what JAERI's cataloguers did to a title before it was punched
// (JAERI-M 5144, 3.4.1): Greek letters are spelt out, numerals become Arabic,
// Russian is transliterated, and a formula that cannot be punched becomes three
// stars. The folding of every code sees to the rules on letters, accents and case.
func reduce(text string) string {
	words := strings.Fields(norm.NFC.String(text))
	for i, word := range words {
		if strings.ContainsFunc(word, isFormulaSign) {
			words[i] = "***"
		} else {
			words[i] = reduceWord([]rune(word))
		}
	}
	return romanVolume.ReplaceAllStringFunc(strings.Join(strings.Fields(strings.Join(words, " ")), " "), arabicVolume)
}

func isFormulaSign(r rune) bool {
	_, spelt := signs[r]
	return !spelt && r > unicode.MaxASCII && unicode.Is(unicode.Sm, r) && !unicode.Is(fullWidth, r)
}

func reduceWord(word []rune) string {
	var b strings.Builder
	letterAt := func(i int) bool { return i >= 0 && i < len(word) && unicode.IsLetter(word[i]) }
	for i, r := range word {
		name, isGreek := greekName(r)
		if latin, ok := russian[unicode.ToLower(r)]; ok {
			b.WriteString(latin)
		} else if sign, ok := signs[r]; ok {
			b.WriteString(sign)
		} else if isGreek && letterAt(i+1) {
			b.WriteString(name + "-")
		} else if isGreek {
			b.WriteString(name)
		} else if r >= 'Ⅰ' && r <= 'ⅿ' {
			b.WriteString(strconv.Itoa(roman(strings.ToUpper(norm.NFKC.String(string(r))))))
		} else if unicode.Is(unicode.No, r) || r == '⁺' || r == '⁻' {
			b.WriteString(strings.NewReplacer("⁄", "/", "−", "-").Replace(norm.NFKC.String(string(r))))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func greekName(r rune) (string, bool) {
	const names = "ALPHA BETA GAMMA DELTA EPSILON ZETA ETA THETA IOTA KAPPA LAMBDA MU NU XI OMICRON PI RHO SIGMA SIGMA " +
		"TAU UPSILON PHI CHI PSI OMEGA"
	if r <= unicode.MaxASCII {
		return "", false
	}
	r = unicode.ToLower([]rune(norm.NFKD.String(string(r)))[0])
	if r < 'α' || r > 'ω' {
		return "", false
	}
	return strings.Fields(names)[r-'α'], true
}

// romanVolume matches a Roman numeral only where a word shows that it is one.
var romanVolume = regexp.MustCompile(`\b(?i:vol\.?|volume|part|pt\.|no\.|tome|band|teil|course|book) [IVXL]+\b`)

func arabicVolume(match string) string {
	word, numeral, _ := strings.Cut(match, " ")
	return word + " " + strconv.Itoa(roman(numeral))
}

func roman(numeral string) (n int) {
	values, last := [...]int{1, 5, 10, 50, 100, 500, 1000}, 0
	for _, r := range numeral {
		value := values[strings.IndexRune("IVXLCDM", r)]
		if n += value; last < value {
			n -= 2 * last
		}
		last = value
	}
	return n
}

var fullWidth = &unicode.RangeTable{R16: []unicode.Range16{{Lo: 0xFF01, Hi: 0xFF5E, Stride: 1}}}

// signs spells what the keypunch's eleven signs lack. The double hyphen for a
// colon is from the paper's figure 14.
var signs = map[rune]string{':': "--", ';': ",", '&': " AND ", '−': "-", '×': "X", '±': "+-", '°': " DEG ", '℃': " DEG C"}

// russian is the ALA table, less the ties and accents that the keypunch drops.
var russian = map[rune]string{
	'а': "A", 'б': "B", 'в': "V", 'г': "G", 'д': "D", 'е': "E", 'ё': "E", 'ж': "ZH", 'з': "Z", 'и': "I", 'й': "I",
	'к': "K", 'л': "L", 'м': "M", 'н': "N", 'о': "O", 'п': "P", 'р': "R", 'с': "S", 'т': "T", 'у': "U", 'ф': "F",
	'х': "KH", 'ц': "TS", 'ч': "CH", 'ш': "SH", 'щ': "SHCH", 'ъ': `"`, 'ы': "Y", 'ь': "'", 'э': "E", 'ю': "IU", 'я': "IA",
}
