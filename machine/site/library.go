package site

import (
	"strings"

	"github.com/greenbar-sim/greenbar/jobs"
)

// NewSource splits text into lines.
func NewSource(name, text string) Source {
	if text == "" {
		return Source{Name: name}
	}
	return Source{Name: name, Lines: strings.Split(strings.TrimSuffix(text, "\n"), "\n")}
}

// member finds a member among the embedder's libraries, and then the built-in ones.
func (r *Room) member(library, member string) (Source, bool) {
	if r.opt.Library != nil {
		if src, ok := r.opt.Library(library, member); ok {
			return src, true
		}
	}
	text, err := jobs.Member(library, member)
	return NewSource(library+"/"+member, text), err == nil
}
