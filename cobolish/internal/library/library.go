// Package library is the run-time library of compiled COBOL programs. Its
// routines are CYBER assembly, conditional on the width of a character; its
// tables, which depend on the code set, are built here.
package library

import (
	"embed"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

//go:embed *.asm
var sources embed.FS

// assembled makes the fixed part of the library once for each code set. Modules
// never change, so every room in the process can share them.
var assembled = [...]func() ([]*asm.Module, error){
	charset.Display: assembleOnce(charset.Display),
	charset.ASCII:   assembleOnce(charset.ASCII),
	charset.Kana:    assembleOnce(charset.Kana),
}

func assembleOnce(code charset.Set) func() ([]*asm.Module, error) {
	return sync.OnceValues(func() ([]*asm.Module, error) {
		tables, err := tables(code)
		if err != nil {
			return nil, err
		}
		modules, err := routines(code, tables.Entries())
		return append(modules, tables), err
	})
}

// Modules returns the library from which to satisfy the externals of programs,
// which were compiled for code.
func Modules(code charset.Set, programs []*asm.Module) ([]*asm.Module, error) {
	fixed, err := assembled[code]()
	if err != nil {
		return nil, fmt.Errorf("COBOL run-time library: %w", err)
	}
	directory, err := directory(code, programs)
	if err != nil {
		return nil, err
	}
	return append(slices.Clip(fixed), directory), nil
}

// routines assembles the library. The macro SHARED declares the given externals.
func routines(code charset.Set, shared []string) ([]*asm.Module, error) {
	options := asm.Options{
		Code:    code,
		Text:    "SHARED MACRO\n   EXT " + strings.Join(shared, ",") + "\n   ENDM\n",
		Symbols: symbols(code),
	}
	var modules []*asm.Module
	for _, file := range []struct {
		name        string
		definitions bool // for the files after it
	}{
		{"macros.asm", true}, {"control.asm", false}, {"number.asm", false}, {"text.asm", false}, {"inspect.asm", false},
		{"limbs.asm", true}, {"wide.asm", false}, {"divide.asm", false}, {"power.asm", false},
	} {
		source, err := sources.ReadFile(file.name)
		if err != nil {
			return nil, err
		}
		if file.definitions {
			options.Text += string(source)
			continue
		}
		assembly, err := asm.Assemble(file.name, string(source), options)
		if err != nil {
			return nil, err
		}
		modules = append(modules, assembly.Modules...)
	}
	return modules, nil
}

// symbols returns what the routines know of a code set.
func symbols(code charset.Set) map[string]int64 {
	plus, _ := code.Char('+')
	minus, _ := code.Char('-')
	return map[string]int64{
		"CW":     int64(code.Bits()),
		"CODE":   int64(code),
		"ZERO":   int64(code.Digit(0)),
		"BLANK":  int64(code.Blank()),
		"PLUS":   int64(plus),
		"MINUS":  int64(minus),
		"MINUS1": int64(code.Overpunch(1, true)),
		"WIDE":   WideWords,
	}
}
