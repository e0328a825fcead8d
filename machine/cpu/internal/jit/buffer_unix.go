//go:build unix

package jit

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A buffer is memory for host code. No mapping of it is ever both writable and
// executable: there are two, or else one that changes between the two states.
type buffer struct {
	writable, executable []byte
}

// newBuffer returns nil if the host refuses executable memory.
func newBuffer(size int) *buffer {
	if b := twinBuffer(size); b != nil {
		return b
	}
	return singleBuffer(size)
}

func singleBuffer(size int) *buffer {
	b := new(buffer)
	if b.executable = b.mmap(-1, size, unix.PROT_READ|unix.PROT_EXEC, unix.MAP_PRIVATE|unix.MAP_ANON); b.executable == nil {
		return nil
	}
	return b
}

// mmap makes a mapping that lasts as long as b, or returns nil.
func (b *buffer) mmap(fd, size, protection, flags int) []byte {
	m, err := unix.Mmap(fd, 0, size, protection, flags)
	if err != nil {
		return nil
	}
	runtime.AddCleanup(b, func(m []byte) { _ = unix.Munmap(m) }, m)
	return m
}

// update lets write change the code, and reports whether it can be run afterwards.
func (b *buffer) update(write func(writable []byte, address uintptr)) bool {
	defer runtime.KeepAlive(b)
	address := uintptr(unsafe.Pointer(&b.executable[0]))
	if b.writable != nil {
		write(b.writable, address)
		return true
	}
	if unix.Mprotect(b.executable, unix.PROT_READ|unix.PROT_WRITE) != nil {
		return false
	}
	write(b.executable, address)
	return unix.Mprotect(b.executable, unix.PROT_READ|unix.PROT_EXEC) == nil
}
