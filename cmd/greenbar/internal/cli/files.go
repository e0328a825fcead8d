package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/greenbar-sim/greenbar/decks/text"
)

// Safe makes the control characters of a message visible, but keeps its lines.
func Safe(message string) string {
	lines := strings.Split(message, "\n")
	for i, line := range lines {
		lines[i] = text.Safe(line)
	}
	return strings.Join(lines, "\n")
}

// ReadFile reads a user's file within the size limit. The name "-" is standard input.
func ReadFile(name string) ([]byte, error) {
	if name == "-" {
		return text.ReadAll("standard input", os.Stdin)
	}
	f, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		// Notepad and TextEdit add this ending, and their file managers hide it.
		if _, other := os.Stat(name + ".txt"); other == nil {
			return nil, fmt.Errorf("%w, but there is %s.txt", plain(err), name)
		}
	}
	if err != nil {
		return nil, plain(err)
	}
	defer f.Close()
	return text.ReadAll(name, f)
}

// SameFile reports whether two names lead to one file that exists.
func SameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

// plain drops the name of the system call from an error.
func plain(err error) error {
	var path *fs.PathError
	if errors.As(err, &path) {
		return fmt.Errorf("%s: %w", path.Path, path.Err)
	}
	return err
}

// ReplaceFile writes a file whole, or leaves it as it was. A link is followed,
// and a device or a pipe is written in place.
func ReplaceFile(name string, write func(io.Writer) error) error {
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		f, err := os.OpenFile(name, os.O_WRONLY, 0)
		if err != nil {
			return plain(err)
		}
		return plain(errors.Join(write(f), f.Close()))
	}
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	f, err := os.CreateTemp(filepath.Dir(name), "."+filepath.Base(name)+"-*")
	if err != nil {
		return fmt.Errorf("%s: %w", name, errors.Unwrap(err))
	}
	w := bufio.NewWriter(f)
	if err = errors.Join(write(w), w.Flush(), f.Chmod(0o644), f.Sync(), f.Close()); err == nil {
		err = os.Rename(f.Name(), name)
	}
	if err != nil {
		os.Remove(f.Name())
	}
	return plain(err)
}
