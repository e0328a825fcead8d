//go:build unix && !linux

package jit

func twinBuffer(int) *buffer { return nil }
