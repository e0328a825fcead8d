package s2k

import (
	"fmt"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
)

// exportColumns leaves every line short of a full card, which would run on.
const exportColumns = 78

// An exporter keeps its first error, and writes nothing after that.
type exporter struct {
	base *data.Base
	put  func(string) error
	line string
	err  error
}

// Export gives put the cards that would make the database in f again.
func Export(t *task.Task, f *disk.File, name string, put func(card string) error) error {
	base, err := data.Open(t, f, mostCache, nil)
	if err != nil {
		return err
	}
	x := &exporter{base: base, put: put}
	x.command("NEW DATA BASE IS " + name)
	for _, c := range base.Components[1:] {
		x.command(declaration(c))
	}
	x.command("MAP")
	x.command("ECHO OFF")
	x.command("FRAME")
	x.records(base.Entry(), 0)
	x.command("END FRAME")
	return x.err
}

func (x *exporter) command(text string) {
	for _, word := range strings.Fields(text + ":") {
		x.word(word)
	}
	x.flush()
}

func (x *exporter) word(text string) {
	if x.line != "" && charset.Columns(x.line+text) >= exportColumns {
		x.flush()
		x.line = " "
	}
	if x.line != "" {
		x.line += " "
	}
	x.line += text
}

func (x *exporter) flush() {
	if x.err == nil {
		x.err = x.put(x.line)
	}
	x.line = ""
}

// records writes an INSERT for each record. Each goes under the last parent.
func (x *exporter) records(group *data.Component, parent data.ID) {
	if x.err != nil {
		return
	}
	var ids []data.ID
	ids, x.err = x.base.Children(group, parent)
	for i := 0; i < len(ids) && x.err == nil; i++ {
		var r *data.Record
		if r, x.err = x.base.Need(ids[i]); x.err != nil {
			return
		}
		x.word(fmt.Sprintf("INSERT TREE C%d*0 EQ", group.Number))
		for _, item := range group.Items {
			if v := r.Values[item.Slot]; v.Exists {
				x.value(fmt.Sprintf("%d* ", item.Number), x.base.Format(item, v))
			}
		}
		x.command("END*")
		for _, g := range group.Groups {
			x.records(g, r.ID)
		}
	}
}

// value writes text as it stands if it can, and otherwise in quoted pieces.
func (x *exporter) value(label, text string) {
	const most = exportColumns - len(`  9999* ""*`) - 2
	if charset.Columns(text) <= most && !strings.Contains(text, "*") && text[0] != ' ' && text[0] != '"' {
		x.word(label + text + "*")
		return
	}
	piece := ""
	for _, r := range text {
		if charset.Columns(piece) >= most {
			x.word(label + `"` + piece + `"`)
			label, piece = "", ""
		}
		piece += strings.ReplaceAll(string(r), `"`, `""`)
	}
	x.word(label + `"` + piece + `"*`)
}
