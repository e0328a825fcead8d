package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/greenbar-sim/greenbar/testdata/need"
)

// TestConsoleOnATerminal runs the real command in tmux.
func TestConsoleOnATerminal(t *testing.T) {
	program, dir := need.Tool(t, "tmux"), t.TempDir()
	tmux := func(args ...string) string {
		out, err := exec.Command(program, append([]string{"-u", "-f", "/dev/null", "-S", filepath.Join(dir, "s")}, args...)...).CombinedOutput()
		if err != nil {
			t.Fatalf("tmux %v: %v: %s", args, err, out)
		}
		return string(out)
	}
	await := func(text string) {
		t.Helper()
		for deadline := time.Now().Add(20 * time.Second); !strings.Contains(tmux("capture-pane", "-p"), text); time.Sleep(20 * time.Millisecond) {
			if time.Now().After(deadline) {
				t.Fatalf("no %q on the screen:\n%s", text, tmux("capture-pane", "-p"))
			}
		}
	}
	tmux("new-session", "-d", "-x", "80", "-y", "24", "-c", dir, "sh", "-c",
		`before=$(stty -g); greenbar console --speed 30; echo "status $?"; [ "$before" = "$(stty -g)" ] && echo restored; read line`)
	defer tmux("kill-server")
	await("computing")
	tmux("send-keys", "Space")
	await("PAUSED")
	tmux("resize-window", "-x", "60", "-y", "20")
	await("It is 60 x 20")
	tmux("resize-window", "-x", "140", "-y", "40")
	await("central processor")
	tmux("send-keys", "C-c")
	await("restored")
	await("status 0")
	if state := tmux("display-message", "-p", "#{alternate_on} #{cursor_flag}"); state != "0 1\n" {
		t.Errorf("alternate screen and cursor: %q", state)
	}
}
