package jit

import "golang.org/x/sys/unix"

// twinBuffer maps an anonymous file twice, which spares two system calls for
// each translation. It returns nil if the host refuses.
func twinBuffer(size int) *buffer {
	fd, err := unix.MemfdCreate("greenbar-code", unix.MFD_CLOEXEC)
	if err != nil {
		return nil
	}
	defer unix.Close(fd)
	// A limit on the size of files applies to this one too.
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_FSIZE, &limit) != nil || limit.Cur < uint64(size) || unix.Ftruncate(fd, int64(size)) != nil {
		return nil
	}
	b := new(buffer)
	b.writable = b.mmap(fd, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED)
	b.executable = b.mmap(fd, size, unix.PROT_READ|unix.PROT_EXEC, unix.MAP_SHARED)
	if b.writable == nil || b.executable == nil {
		return nil
	}
	return b
}
