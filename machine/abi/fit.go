package abi

import "github.com/greenbar-sim/greenbar/machine/word"

// The words of a file information table, one for each FD or SD. Each holds a
// binary integer unless noted. The record manager keeps its own state by the
// FIT's address, and stores only into the words marked "out".
const (
	FITName         = iota // Text: the local file's name; its code set is the program's
	FITTitle               // Text: the file's name in the program, for messages
	FITStatus              // out: the COBOL-85 file status, 0 to 99
	FITOrganization        // an Organization
	FITAccess              // an Access
	FITFlags               // Flag bits
	FITArea                // address of the record area, which starts a word
	FITMinLength           // in characters
	FITMaxLength           // in characters
	FITLength              // of the record to write or release; out: of the one read or returned
	FITRelativeKey         // in, and out after a sequential read or write
	FITRelativeMax         // the largest number the RELATIVE KEY item holds, or 0
	FITKeys                // address of the Keys: the prime key first, or the sort's major key
	FITKeyCount            //
	FITKeyNumber           // which key a keyed read or a start uses, from 0
	FITKeyLength           // how many leading characters of it a start compares
	FITCollation           // address of a sort's weights, a word for each code below CollatedCodes; or 0
	FITOperand             // address of the other FIT, for SortUsing and SortGiving
	FITSpacing             // a Spacing, for a write
	FITLinage              // lines in the page body, or 0; this and the next three are read at each new page
	FITFooting             //
	FITTop                 //
	FITBottom              //
	FITLineCounter         // out: LINAGE-COUNTER
	FITEndOfPage           // out: 1 if the write reached the footing or overflowed the page
	FITSize
)

// CollatedCodes is the length of a table of weights in the 12-bit code sets;
// in display code it is 64. A higher code weighs its own value.
const CollatedCodes = 256

// An Organization is a file's structure.
type Organization word.Word

const (
	Sequential Organization = iota
	Relative
	Indexed
	SortFile
)

// An Access is a file's ACCESS MODE.
type Access word.Word

const (
	SequentialAccess Access = iota
	RandomAccess
	DynamicAccess
)

// A Flag is a bit of FITFlags.
type Flag word.Word

const (
	Optional Flag = 1 << iota // the file may be absent
	Variable                  // records differ in length
	Lines                     // records are lines of text, so any length is right
)

// Functions of CRM.
const (
	OpenInput Function = iota
	OpenOutput
	OpenIO
	OpenExtend
	OpenReversed
	Close
	CloseLock
	CloseReel
	CloseNoRewind
	Cancel // forget the FIT, closing its file if it is open
	ReadNext
	ReadKeyed
	Write
	Rewrite
	Delete
	StartEqual
	StartGreater
	StartNotLess
	SortBegin  // records of equal keys always keep their order
	MergeBegin //
	SortUsing  // open, read and close the operand's file; its FITStatus is set too
	SortRelease
	SortReturn // status 10 at the end
	SortGiving // open, write and close the operand's file; may be repeated
	SortEnd
)

// NoRewind is added to OpenInput or OpenOutput for WITH NO REWIND.
const NoRewind Function = 0o100

// A Spacing is the ADVANCING phrase of a write: one of the kinds below, plus a
// count of lines or a format channel. Zero is a write with no such phrase.
type Spacing uint32

const (
	AfterLines    Spacing = 1 << 12
	BeforeLines   Spacing = 2 << 12
	AfterChannel  Spacing = 3 << 12 // channel 1 is PAGE
	BeforeChannel Spacing = 4 << 12

	SpacingCount Spacing = 1<<12 - 1
)

// A KeyKind says how a key's characters compare.
type KeyKind uint8

const (
	KeyText             KeyKind = iota // by collating order
	KeyUnsigned                        // digits
	KeyTrailing                        // digits, the last perhaps overpunched
	KeyLeading                         // digits, the first perhaps overpunched
	KeyTrailingSeparate                // digits, then + or -
	KeyLeadingSeparate                 // + or -, then digits
	KeyBinary                          // one ones' complement integer in all the field's bits
)

// A Key is a field of a record that orders it.
type Key struct {
	Kind       KeyKind // bits 53-50
	Duplicates bool    // bit 49: an alternate key WITH DUPLICATES
	Descending bool    // bit 48
	Length     int     // bits 47-24, in characters
	Offset     int     // bits 23-0, in characters from the start of the record
}

// Word returns k as it is kept in memory.
func (k Key) Word() word.Word {
	w := word.Word(k.Kind)<<50 | word.Word(k.Length)<<24 | word.Word(k.Offset)
	if k.Duplicates {
		w |= 1 << 49
	}
	if k.Descending {
		w |= 1 << 48
	}
	return w
}

// ParseKey undoes Key.Word.
func ParseKey(w word.Word) Key {
	return Key{KeyKind(w.Field(50, 4)), w.Field(49, 1) != 0, w.Field(48, 1) != 0, int(w.Field(24, 24)), int(w.Field(0, 24))}
}
