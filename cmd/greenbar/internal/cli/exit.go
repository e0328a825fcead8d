// Package cli holds what greenbar's commands share: exit statuses, the common
// flags, and the opening and running of a room on the host.
package cli

import "errors"

// ErrFailed ends a command with exit status 1: a job aborted, or cards were
// rejected. Returned bare, it prints nothing more. Any other error exits 2.
var ErrFailed = errors.New("failed")
