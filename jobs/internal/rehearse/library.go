package rehearse

import "slices"

// A Library is one installation under test.
type Library struct {
	T T
	*Room
}

// Open returns an installation of a system, with no files yet.
func Open(t T, system string) Library {
	t.Helper()
	return Library{t, NewRoom(t, system)}
}

// Do runs a job that has to end with the given status. The table may be empty.
func (l Library) Do(want Status, name, table string, params ...string) Result {
	l.T.Helper()
	return l.Run(l.T, Job{Name: name, CSV: table, Params: params}).Must(l.T, want)
}

// Same fails unless got holds exactly what is wanted.
func Same(t T, what string, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("%s:\n got %q\nwant %q", what, got, want)
	}
}
