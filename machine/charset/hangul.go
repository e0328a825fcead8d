package charset

// In ASCII a Hangul syllable is a lead character, which holds the initial and
// the vowel, and a trail character, which holds the final. Code order is then
// dictionary order. A letter that stands alone is a lead with an empty trail.
const (
	LetterBase   Char = 0o3000 // plus the letter's place among the 51 compatibility jamo
	SyllableBase Char = 0o4000 // plus 21 times the initial, plus the vowel
	TrailBase    Char = 0o6000 // plus the final, or 0 for none

	Letters   = 51
	Syllables = 19 * 21 // leads of syllables
	Trails    = 28
)

const (
	firstSyllable = '가'
	lastSyllable  = '힣'
	firstLetter   = 'ㄱ'
)

// hangul returns the two characters of r if it is a syllable or a letter.
func hangul(r rune) (lead, trail Char, ok bool) {
	switch {
	case r >= firstSyllable && r <= lastSyllable:
		n := Char(r - firstSyllable)
		return SyllableBase + n/Trails, TrailBase + n%Trails, true
	case r >= firstLetter && r < firstLetter+Letters:
		return LetterBase + Char(r-firstLetter), TrailBase, true
	}
	return 0, 0, false
}

// joinHangul undoes hangul.
func joinHangul(lead, trail Char) (rune, bool) {
	switch {
	case lead-SyllableBase < Syllables && trail-TrailBase < Trails:
		return firstSyllable + rune(lead-SyllableBase)*Trails + rune(trail-TrailBase), true
	case lead-LetterBase < Letters && trail == TrailBase:
		return firstLetter + rune(lead-LetterBase), true
	}
	return 0, false
}

// Width returns the columns that r takes: two for Hangul, else one.
func Width(r rune) int {
	if _, _, ok := hangul(r); ok {
		return 2
	}
	return 1
}

// Columns returns the columns that text takes on a card or a printed line.
func Columns(text string) int {
	n := 0
	for _, r := range text {
		n += Width(r)
	}
	return n
}
