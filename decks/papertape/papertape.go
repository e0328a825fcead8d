// Package papertape is 8-channel paper tape: seven bits of JIS C 6220 a frame,
// with even parity in channel 8.
package papertape

import "errors"

// A Tape is a row of frames. Channel 1 is the lowest bit of each.
type Tape []byte

// Punch returns a tape of the lines, between a leader and a trailer.
func Punch(lines []string) (Tape, error) { return nil, errors.ErrUnsupported }

// AppendLine appends the frames of one line and its end.
func (t Tape) AppendLine(line string) (Tape, error) { return nil, errors.ErrUnsupported }

// Lines reads the tape, passing over leader and rub-outs.
func (t Tape) Lines() ([]string, error) { return nil, errors.ErrUnsupported }
