//go:build !unix

package jit

// This host gives no executable memory.
type buffer struct{}

func newBuffer(int) *buffer                       { return nil }
func (*buffer) update(func([]byte, uintptr)) bool { return false }
