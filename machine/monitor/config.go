package monitor

import (
	"time"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/driver"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/reel"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// Equipment is the devices that a monitor drives.
type Equipment = driver.Equipment

// A Mount is a reel from outside the tape library.
type Mount = reel.Mount

// Config is all that a monitor needs besides its Equipment.
type Config struct {
	Title  string // of the installation, for banners
	Code   charset.Set
	Start  time.Time // the wall clock at the start of the run
	Params []string  // KEY=VALUE cards for every job's PARAMS file
	Engine cpu.Engine
	Store  store.Store
	Disks  int
	Mounts []Mount
	Policy

	Compiler Compiler
	// Library returns a member of a library, such as "update.cbl" of "aims".
	Library func(library, member string) (Source, bool)
	// Loaded, unless nil, is called before each program runs.
	Loaded func(job *JobReport, p *Process)
	Observer
}

// Policy is how a site shares its machine.
type Policy struct {
	Memory        word.Addr
	Instruction   clock.Duration // the mean time of one
	ControlPoints int
	CPUSlice      clock.Duration
	MemorySlice   clock.Duration
	Ageing        clock.Duration // the wait that earns a point of priority
	MountTime     clock.Duration // for the operator to fetch and thread a reel

	// For a job card that gives none:
	Priority  int
	TimeLimit clock.Duration
	LineLimit int64
}

// An Observer is told what leaves the machine. Every function must be set.
type Observer struct {
	// Printing is called before a printer begins a part of a job's listing.
	Printing func(printer int, job *JobReport, part Part)
	// Printed is called when the last line of the listing is out.
	Printed func(printer int, job *JobReport)
	// Punched is called when a job's cards or paper tape are out of the punch.
	Punched func(job *JobReport, paperTape bool)
	// Changed is called when a job's State changes.
	Changed func(job *JobReport)
	// Logged is given each line of each dayfile.
	Logged func(job *JobReport, text string)
}

// A Part is a part of a listing. Each begins on a new page.
type Part uint8

const (
	Banner Part = iota
	Body        // there may be any number of these
	Dayfile
)

// A Source is a program, copybook or procedure.
type Source struct {
	Name  string // for messages
	Lines []string
}

// A Compiler translates COBOL.
type Compiler interface {
	Compile(src Source, opt CompileOptions) Compilation
	// Runtime returns the library that compiled programs are linked with.
	Runtime(code charset.Set, loaded []*asm.Module) ([]*asm.Module, error)
}

// CompileOptions are the parameters of a COBOL5 card.
type CompileOptions struct {
	Code                                  charset.Set
	Std74, Free, NoChecks, List, Assembly bool
	Copy                                  func(member, library string) (Source, error)
}

// A Compilation has Modules unless one of its Messages is an error.
type Compilation struct {
	Modules  []*asm.Module
	Listing  []string // each line begins with a carriage control character
	Messages []Message
}

// A Message tells the user of a fault in a deck or a program.
type Message struct {
	Where   decks.Origin // the file and line, as far as they are known
	Card    int          // its number in the job, if it was read from a card
	Column  int
	Source  string // the text of the line
	Cause   string
	Warning bool
}
