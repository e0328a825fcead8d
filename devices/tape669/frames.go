package tape669

import "github.com/greenbar-sim/greenbar/machine/word"

// Pack appends frames to dst as the controller passes them: three frames to
// two bytes, highest bits first. If the last two bytes hold only two frames,
// the count is odd.
func Pack(dst []word.Byte, frames []byte) (bytes []word.Byte, odd bool) {
	for ; len(frames) >= 3; frames = frames[3:] {
		a, b, c := word.Byte(frames[0]), word.Byte(frames[1]), word.Byte(frames[2])
		dst = append(dst, a<<4|b>>4, b&0xF<<8|c)
	}
	switch len(frames) {
	case 1:
		dst = append(dst, word.Byte(frames[0])<<4)
	case 2:
		dst = append(dst, word.Byte(frames[0])<<4|word.Byte(frames[1])>>4, word.Byte(frames[1])&0xF<<8)
	}
	return dst, len(frames) == 2
}

// Unpack appends to dst the frames in bytes, undoing Pack.
func Unpack(dst []byte, bytes []word.Byte, odd bool) []byte {
	for ; len(bytes) >= 2; bytes = bytes[2:] {
		a, b := bytes[0], bytes[1]
		dst = append(dst, byte(a>>4), byte(a<<4|b>>8), byte(b))
	}
	if len(bytes) == 1 {
		dst = append(dst, byte(bytes[0]>>4))
	}
	if odd && len(dst) > 0 {
		dst = dst[:len(dst)-1]
	}
	return dst
}
