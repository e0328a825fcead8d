package diag

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/greenbar-sim/greenbar/machine/word"
)

type storage interface {
	word.Word | word.Addr | word.Byte
}

// A reader turns a case's octal strings into numbers, and keeps the first error.
type reader struct{ err error }

// octal reads a number no greater than limit.
func octal[T storage](r *reader, field, text string, limit T) T {
	n, err := strconv.ParseUint(text, 8, 64)
	switch {
	case err == nil && n <= uint64(limit):
		return T(n)
	case r.err != nil:
	case text == "":
		r.err = fmt.Errorf("%s is missing", field)
	default:
		r.err = fmt.Errorf("%s is %q, not an octal number from 0 to %o", field, text, limit)
	}
	return 0
}

// registers reads a set of eight. A set that is left out is zero.
func registers[T storage](r *reader, field string, texts []string, limit T) (set [8]T) {
	if texts != nil && len(texts) != len(set) && r.err == nil {
		r.err = fmt.Errorf("%s has %d registers, not %d", field, len(texts), len(set))
	}
	for i := range min(len(texts), len(set)) {
		set[i] = octal(r, field+strconv.Itoa(i), texts[i], limit)
	}
	return set
}

// fill clears mem and stores the given words in it.
func fill[T storage](r *reader, field string, mem []T, words map[string]string, limit T) {
	clear(mem)
	for _, key := range slices.Sorted(maps.Keys(words)) {
		at := octal(r, "an address in "+field, key, word.Addr(len(mem)-1))
		mem[at] = octal(r, field+" word "+key, words[key], limit)
	}
}

// changes returns the words of after that differ from before, in so many digits.
func changes[T storage](before, after []T, digits int) map[string]string {
	changed := map[string]string{}
	for at, w := range after {
		if w != before[at] {
			changed[strconv.FormatInt(int64(at), 8)] = fmt.Sprintf("%0*o", digits, w)
		}
	}
	return changed
}

func texts[T storage](set [8]T, digits int) []string {
	list := make([]string, len(set))
	for i, n := range set {
		list[i] = fmt.Sprintf("%0*o", digits, n)
	}
	return list
}
