package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/testdata/need"
)

const module = "github.com/greenbar-sim/greenbar/"

// A layer may import its own packages, and those of the layers that it names.
var layers = []struct{ name, folders, imports string }{
	{"base", "machine/word machine/charset machine/clock machine/core machine/abi machine/store machine/typo machine/internal", ""},
	{"asm", "machine/asm", "base"},
	{"channel", "machine/channel", "base"},
	{"processors", "machine/cpu machine/pp", "base channel"},
	{"media", "decks tapes", "base"},
	{"devices", "devices", "base channel media"},
	{"compiler", "cobolish", "base asm"},
	{"jobs", "jobs", "base media"},
	{"monitor", "machine/monitor", "base asm channel processors media devices"},
	{"site", "machine/site", "base asm channel processors media devices compiler jobs monitor"},
}

// The edges may import anything, and only they may reach the host.
const edges = "cmd testdata machine/store/home jobs/internal"

func under(dir, folders string) bool {
	return slices.ContainsFunc(strings.Fields(folders), func(f string) bool { return dir == f || strings.HasPrefix(dir, f+"/") })
}

func layerOf(dir string) (name string, imports []string) {
	for _, l := range layers {
		if under(dir, l.folders) && !under(dir, edges) {
			return l.name, append(strings.Fields(l.imports), l.name)
		}
	}
	return "edge", nil
}

func TestImportsRunOneWay(t *testing.T) {
	tree, checked := os.DirFS(need.Root(t)), 0
	err := fs.WalkDir(tree, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") || under(path.Dir(name), edges) {
			return err
		}
		source, _ := fs.ReadFile(tree, name)
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
		if err != nil {
			return err
		}
		checked++
		_, allowed := layerOf(path.Dir(name))
		for _, spec := range file.Imports {
			imported := strings.Trim(spec.Path.Value, `"`)
			if dir, ours := strings.CutPrefix(imported, module); ours {
				if layer, _ := layerOf(dir); !slices.Contains(allowed, layer) {
					t.Errorf("%s imports %s, of the %s layer", name, dir, layer)
				}
			} else if under(imported, "os net log C") {
				t.Errorf("%s reaches the host through %s", name, imported)
			}
		}
		return nil
	})
	if err != nil || checked < 100 {
		t.Errorf("checked %d files: %v", checked, err)
	}
}
