//go:build !amd64

package word

func splitMost([]Byte, []Word) int { return 0 }
func joinMost([]Word, []Byte) int  { return 0 }
