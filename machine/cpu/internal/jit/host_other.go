//go:build !amd64

package jit

import "github.com/greenbar-sim/greenbar/machine/word"

// There is no Translator on this host, so nothing calls the other two.
func supported() bool { return false }

func enter(*state, *[8]word.Word, uintptr) int { return 0 }
func locate(*[routines]uintptr)                {}
