// Package channel is the data channel.
package channel

// An Event is one operation on a channel.
type Event struct{}
