package word

import "golang.org/x/sys/cpu"

// Every word that reaches a device is split and joined, so the host's vector
// unit does it. A vector is longer than five bytes, and so the last word is left
// to the caller: splitMost and joinMost return how many they have done.

func splitMost(dst []Byte, src []Word) int {
	if len(src) < 2 || !cpu.X86.HasSSSE3 {
		return 0
	}
	_ = dst[len(src)*BytesPerWord-1]
	splitVectors(&dst[0], &src[0], len(src)-1)
	return len(src) - 1
}

func joinMost(dst []Word, src []Byte) int {
	if len(dst) < 2 || !cpu.X86.HasSSSE3 {
		return 0
	}
	_ = src[len(dst)*BytesPerWord-1]
	joinVectors(&dst[0], &src[0], len(dst)-1)
	return len(dst) - 1
}

//go:noescape
func splitVectors(dst *Byte, src *Word, n int)

//go:noescape
func joinVectors(dst *Word, src *Byte, n int)
