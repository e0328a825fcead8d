package pdf

import (
	"slices"
	"unicode/utf8"
)

// covered fills the second column of a Hangul syllable.
const covered rune = 0

// A layer has a rune for each column of a line.
type layer []rune

func (l layer) at(column int) rune {
	if column < len(l) {
		return l[column]
	}
	return ' '
}

func (l layer) free(column int, r rune) bool {
	return l.at(column) == ' ' && l.at(column+fontOf(r)) == ' '
}

func (l layer) with(column int, r rune) layer {
	for len(l) <= column+fontOf(r) {
		l = append(l, ' ')
	}
	l[column+fontOf(r)] = covered
	l[column] = r
	return l
}

// A line is all the ink on one line of the form. The first layer is what a
// search finds, and the others are what was struck over it.
type line []layer

// start makes text the only ink on the line.
func (l *line) start(text []byte) {
	var first layer
	if len(*l) > 0 {
		first = (*l)[0][:0]
	}
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if first, text = append(first, r), text[size:]; fontOf(r) == 1 {
			first = append(first, covered)
		}
	}
	*l = append((*l)[:0], first)
}

func (l *line) strike(text []byte) {
	column := 0
	for _, r := range string(text) {
		if r != ' ' {
			l.ink(column, r)
		}
		column += 1 + fontOf(r)
	}
}

// ink puts r in the first layer that has room. A third strike of a character
// adds nothing, so endless overprinting takes no memory.
func (l *line) ink(column int, r rune) {
	struck := 0
	for _, under := range *l {
		if under.at(column) == r {
			struck++
		}
	}
	if struck >= 2 {
		return
	}
	// Words are found whether they are underlined before or after they are printed.
	for c, first := column, (*l)[0]; r != '_' && c <= column+fontOf(r); c++ {
		if first.at(c) == '_' {
			l.place(c, '_')
			first[c] = ' '
		}
	}
	l.place(column, r)
}

func (l *line) place(column int, r rune) {
	i := slices.IndexFunc(*l, func(under layer) bool { return under.free(column, r) })
	if i < 0 {
		i, *l = len(*l), append(*l, nil)
	}
	(*l)[i] = (*l)[i].with(column, r)
}

// gap returns the character for the blanks at the start of l, and how many it
// stands for. It never leaves a single blank over.
func (l layer) gap() (r rune, columns int) {
	for columns < len(l) && columns < longestGap+2 && l[columns] == ' ' {
		columns++
	}
	switch {
	case columns == 1:
		return ' ', 1
	case columns > longestGap:
		columns -= 2
	}
	return rune(-columns), columns
}
