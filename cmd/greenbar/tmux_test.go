package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/greenbar-sim/greenbar/testdata/need"
)

// A window is a tmux of its own, 80 by 24, that lasts as long as its test.
type window struct {
	t            *testing.T
	tool, socket string
}

// openWindow starts a command in the folder dir.
func openWindow(t *testing.T, dir string, command ...string) window {
	t.Helper()
	w := window{t, need.Tool(t, "tmux"), filepath.Join(t.TempDir(), "s")}
	w.tmux(append([]string{"new-session", "-d", "-x", "80", "-y", "24", "-c", dir, "env", "LC_ALL=C.UTF-8"}, command...)...)
	t.Cleanup(func() { w.tmux("kill-server") })
	return w
}

func (w window) tmux(args ...string) string {
	w.t.Helper()
	out, err := exec.Command(w.tool, append([]string{"-u", "-f", "/dev/null", "-S", w.socket}, args...)...).CombinedOutput()
	if err != nil {
		w.t.Fatalf("tmux %q: %v\n%s", args, err, out)
	}
	return strings.TrimSpace(string(out))
}

// await returns the window once it is ready, or as it stands after a minute.
func (w window) await(ready func(shown string) bool) (shown string, ok bool) {
	w.t.Helper()
	for end := time.Now().Add(time.Minute); time.Now().Before(end); time.Sleep(20 * time.Millisecond) {
		if shown = w.tmux("capture-pane", "-p"); ready(shown) {
			return shown, true
		}
	}
	return shown, false
}

// send strikes keys, and waits for a text to show. It returns the window.
func (w window) send(want string, keys ...string) string {
	w.t.Helper()
	if len(keys) > 0 {
		w.tmux(append([]string{"send-keys"}, keys...)...)
	}
	shown, ok := w.await(func(shown string) bool { return strings.Contains(strings.Join(strings.Fields(shown), " "), want) })
	if !ok {
		w.t.Fatalf("after %q, %q never showed:\n%s", keys, want, shown)
	}
	return shown
}
