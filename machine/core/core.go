// Package core is central memory: 131,072 words of magnetic core.
//
// Programs that embed Greenbar use package site; this is one of its parts.
package core

import "github.com/greenbar-sim/greenbar/machine/word"

// Size is the number of words in central memory.
const Size = 0o400000

// Memory is central memory. Anyone may read Words. Only the CPU stores into it
// directly; all others use the methods, which tell the CPU what has changed so
// that it can drop code it has decoded.
type Memory struct {
	Words   [Size]word.Word
	_       word.Word // translated code reads, and ignores, the word after a field
	changed func(at word.Addr, n int)
}

// Watch has changed called after each store made through the methods.
func (m *Memory) Watch(changed func(at word.Addr, n int)) { m.changed = changed }

// Changed announces that the caller has itself stored n words at address at.
func (m *Memory) Changed(at word.Addr, n int) {
	if m.changed != nil {
		m.changed(at, n)
	}
}

// Store sets one word.
func (m *Memory) Store(at word.Addr, w word.Word) {
	m.Words[at] = w
	m.Changed(at, 1)
}

// Write copies words to address at. They may be a part of Words.
func (m *Memory) Write(at word.Addr, words []word.Word) {
	copy(m.Words[at:int(at)+len(words)], words)
	m.Changed(at, len(words))
}

// Clear zeroes n words.
func (m *Memory) Clear(at word.Addr, n int) {
	clear(m.Words[at : int(at)+n])
	m.Changed(at, n)
}
