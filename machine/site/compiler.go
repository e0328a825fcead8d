package site

import (
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor"
)

// compiler gives the monitor its COBOL compiler.
type compiler struct{}

func (*compiler) Compile(Source, monitor.CompileOptions) monitor.Compilation {
	return monitor.Compilation{Messages: []Message{{Cause: "the COBOL compiler is not yet installed"}}}
}

func (*compiler) Runtime(charset.Set, []*asm.Module) ([]*asm.Module, error) { return nil, nil }
