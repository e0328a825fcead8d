package koronix

import (
	"slices"
	"strings"
)

// The letters in the order of Unicode's syllables. The vowels run from ㅏ to ㅣ.
const (
	initials = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ"
	finals   = " ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ"
	// compounds lists two letters, and the one that they make.
	compounds = "ㅗㅏㅘ ㅗㅐㅙ ㅗㅣㅚ ㅜㅓㅝ ㅜㅔㅞ ㅜㅣㅟ ㅡㅣㅢ " +
		"ㄱㅅㄳ ㄴㅈㄵ ㄴㅎㄶ ㄹㄱㄺ ㄹㅁㄻ ㄹㅂㄼ ㄹㅅㄽ ㄹㅌㄾ ㄹㅍㄿ ㄹㅎㅀ ㅂㅅㅄ"

	vowelCount = 21
	finalCount = 28
)

// Decomposed Hangul has its own codes for each place in a syllable.
const (
	firstInitial, lastInitial = 0x1100, 0x1112
	firstVowel, lastVowel     = 0x1161, 0x1175
	firstFinal, lastFinal     = 0x11A8, 0x11C2
)

// twoSet returns the letter on a key of the two-set keyboard.
func twoSet(key rune) rune {
	const (
		plain   = "ㅁㅠㅊㅇㄷㄹㅎㅗㅑㅓㅏㅣㅡㅜㅐㅔㅂㄱㄴㅅㅕㅍㅈㅌㅛㅋ"
		shifted = "ㅁㅠㅊㅇㄸㄹㅎㅗㅑㅓㅏㅣㅡㅜㅒㅖㅃㄲㄴㅆㅕㅍㅉㅌㅛㅋ"
	)
	switch {
	case key >= 'a' && key <= 'z':
		return []rune(plain)[key-'a']
	case key >= 'A' && key <= 'Z':
		return []rune(shifted)[key-'A']
	}
	return key
}

func isLetter(r rune) bool  { return r >= 'ㄱ' && r <= 'ㅣ' }
func isVowel(r rune) bool   { return r >= 'ㅏ' && r <= 'ㅣ' }
func isInitial(r rune) bool { return r >= firstInitial && r <= lastInitial }

// letterOf returns the letter that a piece of decomposed Hangul stands for.
func letterOf(r rune) (rune, bool) {
	switch {
	case isInitial(r):
		return []rune(initials)[r-firstInitial], true
	case r >= firstVowel && r <= lastVowel:
		return 'ㅏ' + r - firstVowel, true
	case r >= firstFinal && r <= lastFinal:
		return []rune(finals)[r-firstFinal+1], true
	}
	return 0, false
}

// A syllable is up to three letters. An absent one is a blank.
type syllable struct{ initial, vowel, final rune }

func split(r rune) syllable {
	switch n := r - '가'; {
	case isVowel(r):
		return syllable{' ', r, ' '}
	case isLetter(r):
		return syllable{r, ' ', ' '}
	default:
		return syllable{[]rune(initials)[n/finalCount/vowelCount], 'ㅏ' + n/finalCount%vowelCount, []rune(finals)[n%finalCount]}
	}
}

// join returns the character of s, if there is one.
func (s syllable) join() (rune, bool) {
	if s.initial == ' ' && s.final == ' ' {
		return s.vowel, isVowel(s.vowel)
	}
	initial, final := slices.Index([]rune(initials), s.initial), slices.Index([]rune(finals), s.final)
	return '가' + (rune(initial)*vowelCount+s.vowel-'ㅏ')*finalCount + rune(final), initial >= 0 && final >= 0 && isVowel(s.vowel)
}

// grow returns the character r with one more letter, if it can take it.
func grow(r, letter rune) (rune, bool) {
	s := split(r)
	place := &s.final
	if isVowel(letter) && s.final == ' ' {
		place = &s.vowel
	}
	*place = combine(*place, letter)
	return s.join()
}

// combine returns what a place holds once a letter is added, or 0.
func combine(held, letter rune) rune {
	if held == ' ' {
		return letter
	}
	for compound := range strings.FieldsSeq(compounds) {
		if c := []rune(compound); c[0] == held && c[1] == letter {
			return c[2]
		}
	}
	return 0
}

// shed takes the last consonant from a syllable that ends in one.
func shed(r rune) (rest, consonant rune, ok bool) {
	s := split(r)
	consonant, s.final = s.final, ' '
	for compound := range strings.FieldsSeq(compounds) {
		if c := []rune(compound); c[2] == consonant {
			s.final, consonant = c[0], c[1]
		}
	}
	rest, _ = s.join()
	return rest, consonant, consonant != ' '
}
