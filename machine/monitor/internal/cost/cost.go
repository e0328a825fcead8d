// Package cost is the one table of CPU time charged for hosted work.
// The figures are our estimates of what the same work took in CYBER code.
package cost

// An Item is the price of one unit of work, in CPU instructions.
type Item int64

const (
	Request      Item = 40   // an RA+1 request
	Recall       Item = 2000 // giving up the CPU with RCL
	ControlCard  Item = 4000 // reading and starting a control card
	CompileLine  Item = 8000 // a line of COBOL
	AssembleLine Item = 2000 // a line of COMPASS
	LoadWord     Item = 8    // a word relocated by the loader
	MoveWord     Item = 1    // a word copied: a record, a storage move
	Open         Item = 2000 // opening or closing a file; a catalogue search
	Record       Item = 60   // a record read or written
	ConvertChar  Item = 4    // a character changed to another code
	Compare      Item = 25   // a key comparison in a sort or an index
	Block        Item = 150  // an index or database block looked up in its buffers
	Command      Item = 3000 // parsing a database command
)
