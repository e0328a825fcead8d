// Package jit translates the central processor's hot code to amd64 machine code.
package jit

import (
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/word"
)

type Translator struct{}

type Exit struct {
	P                 word.Addr
	Parcel            int
	Word              word.Word
	Ticks, Extra      int64
	Backward, Refused bool
}

func New(*core.Memory, bool) *Translator                                    { return nil }
func (t *Translator) Ready() bool                                           { return false }
func (t *Translator) Changed(word.Addr, int)                                {}
func (t *Translator) Stored(word.Addr, int)                                 {}
func (t *Translator) Warm(word.Addr) bool                                   { return false }
func (t *Translator) Enter(ra, fl, p word.Addr) bool                        { return false }
func (t *Translator) Run(x *[8]word.Word, a, b *[8]word.Addr, n int64) Exit { return Exit{} }
