package main

import "testing"

// TestConsoleOnATerminal runs the real command in tmux.
func TestConsoleOnATerminal(t *testing.T) {
	w := openWindow(t, t.TempDir(), "sh", "-c",
		`before=$(stty -g); greenbar console --speed 30; echo "status $?"; [ "$before" = "$(stty -g)" ] && echo restored; read line`)
	w.send("computing")
	w.send("PAUSED", "Space")
	w.tmux("resize-window", "-x", "60", "-y", "20")
	w.send("It is 60 x 20")
	w.tmux("resize-window", "-x", "140", "-y", "40")
	w.send("central processor")
	w.send("restored", "C-c")
	w.send("status 0")
	if state := w.tmux("display-message", "-p", "#{alternate_on} #{cursor_flag}"); state != "0 1" {
		t.Errorf("alternate screen and cursor: %q", state)
	}
}
