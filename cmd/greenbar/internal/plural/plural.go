// Package plural puts a number and a noun together for a message.
package plural

import "fmt"

// Count returns "1 card" or "2 cards".
func Count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
