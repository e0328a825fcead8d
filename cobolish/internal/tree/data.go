package tree

import "github.com/greenbar-sim/greenbar/machine/word"

// Storage says where an Area lives.
type Storage uint8

const (
	Static   Storage = iota // in the program
	Linkage                 // at a caller's argument, which may start at any character
	External                // shared by Name within the run unit; any declaration's Image will do
)

// An Area is a block of storage that starts a word: a record and those that
// redefine it, a file's record area, an index, a temporary or a monitor table.
type Area struct {
	Name     string
	Storage  Storage
	Size     int         // in characters
	Image    []word.Word // the first contents of every word; nil for Linkage
	Pointers []Pointer
}

// A Pointer has the loader add an area's address to the low 18 bits of a word
// of an Image. To is never a Linkage area.
type Pointer struct {
	Word int
	To   *Area
}

// A Category is the kind of data an item holds.
type Category uint8

const (
	Group Category = iota
	Alphabetic
	Alphanumeric
	AlphanumericEdited
	Numeric
	NumericEdited
)

// A Usage is the representation of a Numeric item.
type Usage uint8

const (
	Display Usage = iota // a character to a digit
	Binary               // COMP, BINARY and PACKED-DECIMAL: one ones' complement integer in all its bits
	// Index is a whole aligned word that holds a signed integer, which is never
	// cut to Digits: an index (as an occurrence number), an index data item, a
	// word of a monitor table or a counter of the compiler's.
	Index
)

// An Item is a data item.
type Item struct {
	Pos
	Name     string // empty for FILLER and temporaries
	Picture  string // as written
	Area     *Area
	Offset   int // of the first occurrence, in characters from the start of the area
	Size     int // of one occurrence, in characters, with every table at its longest
	Occurs   int // the most occurrences, or 0 if it is no table
	Category Category
	Usage    Usage

	// A Numeric or NumericEdited item holds an integer of Digits digits, times
	// ten to the power of -Scale. P is not counted in Digits, so Scale may be
	// negative or exceed Digits.
	Digits, Scale int
	Signed        bool // S; if edited, any of + - CR DB
	SignLeading   bool
	SignSeparate  bool

	Justified     bool
	BlankWhenZero bool // the item is then NumericEdited

	// Edit has one symbol for each character of an edited item, from
	// A X 9 Z * B 0 / , . + - $ and the pairs CR and DB; and V, which takes no
	// character, at an assumed point. P is left out. Whatever SPECIAL-NAMES says,
	// "." is the decimal point, "," the separator and "$" the currency sign:
	// Point, Comma and Currency are what they print as.
	Edit                   string
	Point, Comma, Currency rune
}
