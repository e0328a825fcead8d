package driver

import (
	"embed"
	"fmt"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/pp"
	"github.com/greenbar-sim/greenbar/machine/word"
)

//go:embed pp/*.asm
var sources embed.FS

// A routine is an entry point of the PP program.
type routine uint8

const (
	idle routine = iota
	readDisk
	writeDisk
	moveTape
	rewindTape
	beginReadTape
	readTape
	beginWriteTape
	writeTape
	endWriteTape
	readCards
	punchCards
	printLines
	typeLine
	readAnswer
	readFrames
	punchFrames
	showLine
	readEntry
	routines
)

// A program is the drivers, assembled. Every PP holds all of them.
type program struct {
	*asm.PPProgram
	entry [routines]word.Byte
}

func assemble() (*program, error) {
	var text strings.Builder
	for _, name := range []string{"resident", "disk", "tape", "cards", "printer", "crt", "frames"} {
		part, err := sources.ReadFile("pp/" + name + ".asm")
		if err != nil {
			return nil, err
		}
		text.Write(part)
	}
	assembly, err := asm.Assemble("drivers", text.String(), asm.Options{})
	if err != nil {
		return nil, fmt.Errorf("assembling the PP drivers: %w", err)
	}
	p := &program{PPProgram: assembly.PP[0]}
	for r, name := range [routines]string{
		idle: "START", readDisk: "DRD", writeDisk: "DWR",
		moveTape: "TFN", rewindTape: "TRW", beginReadTape: "TRD", readTape: "TRC",
		beginWriteTape: "TWR", writeTape: "TWC", endWriteTape: "TWL",
		readCards: "CRE", punchCards: "CPU", printLines: "LPR",
		typeLine: "TTO", readAnswer: "TTI", readFrames: "PTR", punchFrames: "PTP",
		showLine: "KXO", readEntry: "KXI",
	} {
		p.entry[r] = word.Byte(p.Symbols[name])
	}
	return p, nil
}

// load starts a PP on the program, with its own mailbox and buffer.
func (p *program) load(processor *pp.Processor, mailbox, buffer word.Addr) {
	copy(processor.Mem[p.Origin:], p.Bytes)
	processor.Mem[p.Symbols["IA"]] = word.Byte(mailbox)
	processor.Mem[p.Symbols["BA"]] = word.Byte(buffer >> 6)
	processor.P = p.entry[idle]
	processor.Start()
}
