//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

func TestCRTInTmux(t *testing.T) {
	dir := t.TempDir()
	w := openWindow(t, dir, "sh")

	w.send("가상 자료", `sh -c 'echo $$ >pid; exec greenbar crt'; stty sane; clear; echo killed $((1+1))`, "Enter")
	w.send("HANOFREP", "y", "Enter")
	w.send("상기자료는 본관소장자료 아님", "a", "Enter", "없는 책", "Enter")
	w.send("의뢰자 : 김철수", "s", "Enter", "1", "Enter", "A101", "Enter", "Enter", "Enter", "Tab", "rlacjftnr", "BSpace")
	w.send("서명 Key 한글처리", "Enter", "Tab", "한글 처리법", "BSpace", "Enter", "Enter")
	w.tmux("resize-window", "-x", "60", "-y", "12")
	w.send("too small")
	w.tmux("resize-window", "-x", "80", "-y", "24")
	w.send("Lost title", "1", "Enter", "A101", "Enter", "Enter", "Enter", "Kim", "Enter", "Lost title")

	pid, err := os.ReadFile(filepath.Join(dir, "pid"))
	n, _ := strconv.Atoi(strings.TrimSpace(string(pid)))
	if err != nil || n <= 0 || syscall.Kill(n, syscall.SIGKILL) != nil {
		t.Fatalf("cannot kill process %q: %v", pid, err)
	}
	w.send("killed 2")

	w.send("Duplicate check", "greenbar crt --lang en; echo status $?", "Enter")
	w.send("Requester 김철수", "a", "Enter", "한글처리", "Enter")
	w.send("not held by the library", "LOSTI", "Enter")
	if shown := w.send("status 0", "C-c"); strings.Contains(shown, "KORONIX") || w.tmux("display", "-p", "#{alternate_on}") != "0" {
		t.Errorf("the terminal is not restored:\n%s", shown)
	}
}
