package jit

import (
	"golang.org/x/sys/cpu"

	"github.com/greenbar-sim/greenbar/machine/word"
)

func supported() bool { return cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT }

// enter runs the translated code at an address, and returns the number of its exit.
//
//go:noescape
func enter(s *state, x *[8]word.Word, code uintptr) int

// locate gets the addresses of the routines.
//
//go:noescape
func locate(table *[routines]uintptr)

// The routines. Only translated code can call them.
//
//lint:file-ignore U1000 the assembly source refers to these
func shiftCode()
func normalizeCode()
func quickNormalizeCode()
func quickAddCode()
func quickMultiplyCode()
func addCode()
func multiplyCode()
func divideCode()
func moveCode()
func compareCode()
func differCode()
func weighCode()
