package site

import (
	"github.com/greenbar-sim/greenbar/cobolish"
	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor"
)

// compiler gives the monitor its COBOL compiler.
type compiler struct{}

func (*compiler) Compile(src Source, opt monitor.CompileOptions) monitor.Compilation {
	r := cobolish.Compile(cobolish.Source(src), cobolish.Options{
		Code: opt.Code, Std74: opt.Std74, Free: opt.Free, NoChecks: opt.NoChecks, List: opt.List, Assembly: opt.Assembly,
		Copy: func(member, library string) (cobolish.Source, error) {
			book, err := opt.Copy(member, library)
			return cobolish.Source(book), err
		},
	})
	c := monitor.Compilation{Modules: r.Modules, Listing: r.Listing}
	for _, d := range r.Diagnostics {
		c.Messages = append(c.Messages, Message{
			Where: decks.Origin{File: d.File, Line: d.Line}, Column: d.Column, Source: d.Source, Cause: d.Reason, Warning: d.Warning,
		})
	}
	return c
}

func (*compiler) Runtime(code charset.Set, loaded []*asm.Module) ([]*asm.Module, error) {
	return cobolish.Library(code, loaded)
}
