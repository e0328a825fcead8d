// Package abi is what a running program and the monitor agree on: low core,
// the RA+1 requests and the tables they point at. It holds no behaviour.
//
// A program stores a request in RA+1 and executes XJ. When it resumes, at the
// next word, the request is complete, RA+1 is zero and no register has changed.
// The names and the shape of a request follow NOS; the tables are ours.
//
// Programs that embed Greenbar use package site; this is one of its parts.
package abi

import (
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Low core, relative to RA.
const (
	SwitchWord  word.Addr = 0 // sense switch n, from 1 to 8, is bit SwitchBit+n-1
	RequestWord word.Addr = 1
	Origin      word.Addr = 0o100 // programs are loaded from here

	SwitchBit = 6
)

// A Name is the three display-code letters of a request.
type Name uint32

const (
	END Name = 0o051604 // end the program; the address is its return code
	ABT Name = 0o010224 // abort the job step; see the Abort functions
	MSG Name = 0o152307 // write a dayfile line; see the Message functions
	TIM Name = 0o241115 // store a number at the address; see the Time functions
	RCL Name = 0o220314 // give up the CPU for a moment
	MEM Name = 0o150515 // ask for the field length in bits 47-30 of the addressed word
	CIO Name = 0o031117 // circular buffer I/O on a FET, for COMPASS programs
	LIN Name = 0o141116 // DISPLAY and ACCEPT; see the Line functions
	CRM Name = 0o032215 // record manager; the address is a FIT
	S2K Name = 0o233513 // database; the address is a list of Texts, as CALL passes it
)

// A Function says what a request is to do.
type Function uint32

// Request returns a word for RA+1: name in bits 59-42, function in 35-18,
// address in 17-0.
func Request(name Name, f Function, at word.Addr) word.Word {
	return word.Word(name)<<42 | word.Word(f)<<18 | word.Word(at)
}

// ParseRequest undoes Request.
func ParseRequest(w word.Word) (Name, Function, word.Addr) {
	return Name(w.Field(42, 18)), Function(w.Field(18, 18)), w.Addr()
}

// AbortingCode is the lowest return code that aborts the job step. A lower
// one other than 0 lets the job go on, marked as having rejected cards.
const AbortingCode = 8

// Functions of ABT. The address of AbortAt and AbortFile is a block of two
// words: any address within the code of the failing statement, and a Text.
// The monitor finds the source line from the first.
const (
	AbortPlain Function = iota
	AbortAt             // the Text gives the cause
	AbortFile           // the cause is the record manager's last failure; no Text
)

// Functions of MSG.
const (
	MessageLine Function = iota // display code at the address, up to twelve zero bits
	MessageText                 // a Text at the address
)

// Functions of TIM. Each stores a binary integer with these decimal digits.
const (
	TimeDate    Function = iota // yyyymmdd
	TimeOfDay                   // hhmmsscc
	TimeDay                     // yyyyddd
	TimeWeekday                 // 1 for Monday to 7
	TimeCPU                     // the job's CPU milliseconds
)

// Functions of LIN. The address is a block of two Texts: the name of a local
// file, and the data. CONSOLE is the teletypewriter and TERMINAL the job's CRT.
const (
	LineAppend Function = iota // add the data to the line being built
	LineWrite                  // add the data, and write the line
	LineRead                   // fill the data from the next line, padded with blanks
)

// A Text locates characters in the field length.
type Text struct {
	Code   charset.Set // bits 49-48
	Length int         // bits 47-24, in characters
	First  int         // bits 21-18: characters to pass over in the first word
	At     word.Addr   // bits 17-0
}

// Word returns t as it is kept in memory.
func (t Text) Word() word.Word {
	return word.Word(t.Code)<<48 | word.Word(t.Length)<<24 | word.Word(t.First)<<18 | word.Word(t.At)
}

// ParseText undoes Text.Word.
func ParseText(w word.Word) Text {
	return Text{min(charset.Set(w.Field(48, 2)), charset.Kana), int(w.Field(24, 24)), int(w.Field(18, 4)), w.Addr()}
}
