package koronix

import (
	"slices"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// MaxEntry is the most columns in one entry.
const MaxEntry = 500

// A Key is a key that has no character.
type Key uint8

const (
	Return Key = iota
	Backspace
	Delete
	Left
	Right
	Home
	End
	Erase  // the whole entry
	Switch // between Latin letters and Hangul
)

// An entry is the line being typed. It holds whole syllables, so no edit can
// split one.
type entry struct {
	text   []rune
	cursor int
	// stages are the forms that the syllable before the cursor has had, a letter
	// at a time, while it is still being composed.
	stages []rune
}

// Press strikes a key.
func (t *Terminal) Press(key Key) {
	e := &t.entry
	if key == Switch {
		t.hangul = !t.hangul
	}
	if !t.waiting {
		return
	}
	if key == Backspace && len(e.stages) > 1 {
		e.stages = e.stages[:len(e.stages)-1]
		e.text[e.cursor-1] = e.stages[len(e.stages)-1]
		return
	}
	switch e.stages = nil; {
	case key == Return:
		e.cursor = 0
		t.transmit()
	case key == Backspace && e.cursor > 0:
		e.cursor--
		fallthrough
	case key == Delete && e.cursor < len(e.text):
		e.text = slices.Delete(e.text, e.cursor, e.cursor+1)
	case key == Left:
		e.cursor = max(e.cursor-1, 0)
	case key == Right:
		e.cursor = min(e.cursor+1, len(e.text))
	case key == Home:
		e.cursor = 0
	case key == End:
		e.cursor = len(e.text)
	case key == Erase:
		*e = entry{}
	}
}

// Type strikes a character. Hangul letters are built into syllables, and so is
// decomposed Hangul. It reports false, and changes nothing, if the terminal has
// no such character or no room for it.
func (t *Terminal) Type(r rune) bool {
	if t.hangul {
		r = twoSet(r)
	}
	e := t.entry
	e.text = slices.Clone(e.text)
	if !t.waiting || !e.strike(r) || charset.Columns(string(e.text)) > MaxEntry {
		return false
	}
	t.entry = e
	return true
}

// Has reports whether the terminal has the character r, or a spelling of it.
func Has(r rune) bool { return new(entry).strike(r) }

func (e *entry) strike(r rune) bool {
	if letter, ok := letterOf(r); ok {
		// Decomposed Hangul says which syllable each letter belongs to.
		joined := []rune(norm.NFC.String(string(e.text[max(e.cursor-1, 0):e.cursor]) + string(r)))
		switch {
		case len(joined) == 1 && e.cursor > 0:
			e.text[e.cursor-1], e.stages = joined[0], nil
			return true
		case isInitial(r):
			e.stages = nil
		}
		e.compose(letter)
		if !isInitial(r) {
			e.stages = nil
		}
		return true
	}
	if isLetter(r) {
		e.compose(r)
		return true
	}
	spelling := charset.ASCII.Fold(string(r))
	if _, err := charset.ASCII.Encode(spelling); err != nil || unicode.IsControl(r) {
		return false
	}
	e.stages = nil
	e.insert([]rune(spelling)...)
	return true
}

func (e *entry) insert(runes ...rune) {
	e.text = slices.Insert(e.text, e.cursor, runes...)
	e.cursor += len(runes)
}

// compose adds a letter to the syllable in hand, or begins the next with it.
func (e *entry) compose(letter rune) {
	if n := len(e.stages); n > 0 {
		if grown, ok := grow(e.stages[n-1], letter); ok {
			e.text[e.cursor-1], e.stages = grown, append(e.stages, grown)
			return
		}
		// A vowel takes the last consonant from the syllable before it.
		if rest, moved, ok := shed(e.stages[n-1]); ok && isVowel(letter) {
			next, _ := grow(moved, letter)
			e.text[e.cursor-1], e.stages = rest, []rune{moved, next}
			e.insert(next)
			return
		}
	}
	e.stages = []rune{letter}
	e.insert(letter)
}
