//go:build unix

package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/greenbar-sim/greenbar/testdata/need"
)

// ownProgram is what the README's FILE and DECK stand for.
const ownProgram = `       IDENTIFICATION DIVISION.
       PROGRAM-ID. OWN.
       PROCEDURE DIVISION.
       GREET.
           DISPLAY "HELLO".
           STOP RUN.
`

// TestDocsCommands follows the README and each lesson in an empty folder. With
// UPDATE=1 it rewrites the quoted lines whose figures have changed.
func TestDocsCommands(t *testing.T) {
	root := need.Root(t)
	lessons, _ := filepath.Glob(filepath.Join(root, "docs", "lessons", "*.md"))
	if len(lessons) == 0 {
		t.Fatal("no lessons")
	}
	for _, path := range append(lessons, filepath.Join(root, "README.md")) {
		name, _ := filepath.Rel(root, path)
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := reader{t: t, page: name, dir: t.TempDir(), lines: strings.Split(readText(t, path), "\n")}
			if name == "README.md" {
				r.save(step{file: "FILE", new: ownProgram})
				r.save(step{file: "DECK", new: "OWN.\nCOBOL5.\nLGO.\n~eor\n" + ownProgram})
			}
			r.follow()
			if r.updated {
				if err := os.WriteFile(path, []byte(strings.Join(r.lines, "\n")), 0o666); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

// A reader does what a page says, in a folder of its own.
type reader struct {
	t         *testing.T
	page, dir string
	lines     []string
	updated   bool
}

var fullScreen = regexp.MustCompile(`^greenbar (console|crt)\b`)

func (r *reader) follow() {
	steps, err := readSteps(r.lines)
	if err != nil || len(steps) == 0 {
		r.t.Fatalf("%s: %d steps: %v", r.page, len(steps), err)
	}
	for _, s := range steps {
		s.command = strings.Replace(s.command, "go run ./cmd/greenbar", "greenbar", 1)
		switch {
		case s.file != "":
			r.save(s)
		case builds(s.command):
		case !strings.HasPrefix(s.command, "greenbar "):
			r.t.Errorf("%s:%d: a reader may not have this command: %s", r.page, s.line, s.command)
		case fullScreen.MatchString(s.command) && !strings.Contains(s.command, "--keys"):
			r.t.Run("screen", func(t *testing.T) { r.watch(t, s) })
		default:
			r.run(s)
		}
	}
}

func (r *reader) save(s step) {
	path, text := filepath.Join(r.dir, s.file), s.new
	if s.old != "" {
		if text = readText(r.t, path); !strings.Contains(text, s.old) {
			r.t.Fatalf("%s:%d: %s has no %q", r.page, s.line, s.file, s.old)
		}
		text = strings.Replace(text, s.old, s.new, 1)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		r.t.Fatal(err)
	}
}

func (r *reader) run(s step) {
	ctx, cancel := context.WithTimeout(r.t.Context(), 2*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, need.Tool(r.t, "sh"), "-c", "exec "+s.command)
	cmd.Dir, cmd.Stdin = r.dir, strings.NewReader(s.typed)
	out, err := cmd.CombinedOutput()
	end := out[max(0, len(out)-3000):]
	if cmd.ProcessState.ExitCode() != s.status {
		r.t.Fatalf("%s:%d: %s: %v, want exit status %d\n%s", r.page, s.line, s.command, err, s.status, end)
	}
	for _, m := range misses(s.quotes, string(out)) {
		switch {
		case m.fresh == "":
			r.t.Errorf("%s:%d: not printed: %s\nThe output ends:\n%s", r.page, m.line, m.text, end)
		case os.Getenv("UPDATE") == "":
			r.t.Errorf("%s:%d: the figures have changed; run with UPDATE=1, and check the text around them\n-%s\n+%s", r.page, m.line, m.text, m.fresh)
		default:
			r.lines[m.line-1], r.updated = m.fresh, true
		}
	}
}

// watch runs a full-screen command in tmux until the quotes show, and leaves it.
func (r *reader) watch(t *testing.T, s step) {
	w := openWindow(t, r.dir, "sh", "-c", s.command+"\necho status $?; read line")
	quoted := func(shown string) bool { return strings.Contains(shown, "──") && misses(s.quotes, shown) == nil }
	if shown, _ := w.await(func(shown string) bool { return quoted(shown) || strings.HasPrefix(shown, "greenbar:") }); !quoted(shown) {
		t.Fatalf("%s:%d: %s shows:\n%s", r.page, s.line, s.command, shown)
	}
	w.send("status 0", "C-c")
}
