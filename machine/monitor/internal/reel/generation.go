package reel

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/store"
)

// keptGenerations are the son, the father and the grandfather.
const keptGenerations = 3

// A family is the kept generations of a file, oldest first.
type family struct {
	Version     int      `json:"version"`
	Generations []member `json:"generations"`
}

// A member is a generation and its first reel.
type member struct {
	Number int    `json:"number"`
	VSN    string `json:"vsn"`
}

func (f family) newest() int {
	if len(f.Generations) == 0 {
		return 0
	}
	return f.Generations[len(f.Generations)-1].Number
}

// A generation is one that a job is making.
type generation struct {
	name   string
	number int
	set    *set
}

func (l library) family(name string) (f family, err error) {
	_, err = get(l, generationsKey+name, &f)
	return f, err
}

// guardGenerations refuses a write ring to a reel that holds a generation.
func (l library) guardGenerations(vsn string) error {
	keys, err := l.store.Keys(generationsKey)
	if err != nil {
		return err
	}
	for _, key := range keys {
		name := strings.TrimPrefix(key, generationsKey)
		f, err := l.family(name)
		if err != nil {
			return err
		}
		for _, m := range f.Generations {
			for at, n := m.VSN, 0; at != "" && n < maxReels; n++ {
				if at == vsn {
					return fmt.Errorf("reel %s holds generation %d of %s, and gets no write ring", vsn, m.Number, name)
				}
				next, _, err := l.next(at)
				if err != nil {
					return err
				}
				at = next.VSN
			}
		}
	}
	return nil
}

// generation returns the reels of the generation that q asks for. The job has
// the name to itself from now until it ends, so that no update is lost between
// its reading one generation and its making the next.
func (j *job) generation(q *request) (*set, error) {
	name, making := q.spec.Name, q.relative && q.generation > 0
	if err := j.lock(generationLock(name), making); err != nil {
		return nil, err
	}
	f, err := j.s.library.family(name)
	if err != nil {
		return nil, err
	}
	if _, ok := j.seen[name]; !ok {
		j.seen[name] = f.newest()
	}
	if making {
		return j.newGeneration(q, f)
	}
	i := len(f.Generations) - 1 + q.generation
	if !q.relative {
		i = slices.IndexFunc(f.Generations, func(m member) bool { return m.Number == q.generation })
	}
	if i < 0 {
		return nil, absent{f.explainAbsence(name, q)}
	}
	m := f.Generations[i]
	first, err := j.s.library.fetchKept(m.VSN)
	if err != nil {
		return nil, fmt.Errorf("generation %d of %s: %w", m.Number, name, err)
	}
	q.spec.Name = ""
	return &set{reels: []*reel{first}, about: fmt.Sprintf("%s GENERATION %d", name, m.Number)}, nil
}

func (f family) explainAbsence(name string, q *request) error {
	if len(f.Generations) == 0 {
		return fmt.Errorf("the tape library has no generation of %s: G=+1 makes the first", name)
	}
	return fmt.Errorf("%s has no generation %d: the tape library keeps %d to %d, and G=+1 makes the next",
		name, q.generation, f.Generations[0].Number, f.newest())
}

func (j *job) newGeneration(q *request, f family) (*set, error) {
	name := q.spec.Name
	if j.seen[name] != f.newest() {
		return nil, fmt.Errorf("another job has made generation %d of %s since this job first asked for it", f.newest(), name)
	}
	q.spec.New, q.spec.Generation = true, f.newest()+1
	if i := slices.IndexFunc(j.made, func(g *generation) bool { return g.name == name }); i >= 0 {
		return j.made[i].set, nil
	}
	if q.readOnly {
		return nil, absent{errors.New("G=+1 is a new generation, and there is nothing on it to read")}
	}
	first, err := j.scratch()
	if err != nil {
		return nil, err
	}
	g := &generation{name, q.spec.Generation, &set{reels: []*reel{first}, fate: withJob}}
	g.set.about = fmt.Sprintf("%s GENERATION %d", name, g.number)
	j.made, q.ring, q.blank = append(j.made, g), true, false
	return g.set, nil
}

// stageGeneration makes g current, and frees the reels of the oldest.
func (j *job) stageGeneration(b *store.Batch, g *generation) error {
	l := j.s.library
	if g.set.spoiled != nil {
		return fmt.Errorf("the new generation of %s is not whole: %w", g.name, g.set.spoiled)
	}
	if g.set.written == 0 {
		j.Log(g.set.about + " WAS NEVER WRITTEN, AND IS NOT KEPT.")
		return nil
	}
	f, err := l.family(g.name)
	if err != nil {
		return err
	}
	f.Version, f.Generations = catalogueVersion, append(f.Generations, member{g.number, g.set.reels[0].vsn})
	for ; len(f.Generations) > keptGenerations; f.Generations = f.Generations[1:] {
		b.DeleteReel(f.Generations[0].VSN)
		if err := l.relink(b, f.Generations[0].VSN, link{}, nil); err != nil {
			return err
		}
	}
	b.Then(func() { j.Log(g.set.about + " IS CURRENT, ON " + g.set.serials() + ".") })
	return errors.Join(l.keep(b, g.set.reels[:g.set.written]), put(b, generationsKey+g.name, f))
}
