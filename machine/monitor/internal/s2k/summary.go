package s2k

import (
	"fmt"
	"math/big"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/lang"
)

// AVG and SIGMA have two more decimal places than their item.
const (
	extraPlaces = 2
	extraUnits  = 100
)

// totals sums up the values of an item, exactly.
type totals struct {
	count        int64
	least, most  data.Value
	sum, squares big.Int
}

func (t *totals) add(v data.Value) {
	if !v.Exists {
		return
	}
	if t.count++; t.count == 1 || v.Compare(t.least) < 0 {
		t.least = v
	}
	if v.Compare(t.most) > 0 {
		t.most = v
	}
	n := big.NewInt(v.Number)
	t.sum.Add(&t.sum, n)
	t.squares.Add(&t.squares, n.Mul(n, n))
}

// halve rounds away from zero a number that was worked out at twice its size.
func halve(twice *big.Int) *big.Int {
	return twice.Quo(twice.Add(twice, big.NewInt(int64(twice.Sign()))), big.NewInt(2))
}

func (t *totals) mean() *big.Int {
	x := new(big.Int).Mul(&t.sum, big.NewInt(2*extraUnits))
	return halve(x.Quo(x, big.NewInt(t.count)))
}

// deviation returns the standard deviation of a sample.
func (t *totals) deviation() *big.Int {
	x := new(big.Int).Mul(&t.squares, big.NewInt(t.count))
	x.Sub(x, new(big.Int).Mul(&t.sum, &t.sum))
	x.Mul(x, big.NewInt(4*extraUnits*extraUnits))
	return halve(x.Sqrt(x.Quo(x, big.NewInt(t.count*(t.count-1)))))
}

// summarise prints a function of the values in some records.
func (s *session) summarise(o lang.Object, x set, out *page) error {
	var t totals
	if o.Type == data.Group {
		t.count = int64(len(x))
	} else if err := s.each(x, func(r *data.Record) error { t.add(r.Values[o.Slot]); return nil }); err != nil {
		return err
	}
	var text string
	switch {
	case o.Function == lang.Count:
		text = fmt.Sprint(t.count)
	case o.Function == lang.Sum:
		text = data.Point(t.sum.String(), o.Scale)
	case o.Function == lang.Min:
		text = s.base.Format(o.Component, t.least)
	case o.Function == lang.Max:
		text = s.base.Format(o.Component, t.most)
	case o.Function == lang.Avg && t.count > 0:
		text = data.Point(t.mean().String(), o.Scale+extraPlaces)
	case o.Function == lang.Sigma && t.count > 1:
		text = data.Point(t.deviation().String(), o.Scale+extraPlaces)
	}
	out.hang(fmt.Sprintf("%s %d* ", o.Function, o.Number), text)
	return out.err
}

// tally carries out TALLY.
func (s *session) tally(c *lang.Command, out *page) error {
	var groups []*data.Component
	for _, o := range c.Objects {
		if o.Type == data.Group {
			return mistakeAt(o.At, "TALLY needs an item, and %v is a group", o.Component)
		}
		if c.Where != nil || !o.Key {
			groups = append(groups, o.Parent)
		}
	}
	sets, err := s.choose(c.Where, groups...)
	for i := 0; i < len(c.Objects) && err == nil; i++ {
		item := c.Objects[i].Component
		if i > 0 {
			out.line("")
		}
		t := tallier{schema: s.base.Schema, item: item, out: out}
		out.hang("FREQUENCY  ", item.Name)
		err = s.valuesInOrder(item, sets[item.Parent], c.Where == nil, t.add)
		t.add(data.Value{})
		out.line(fmt.Sprintf("%9d  DISTINCT VALUES", t.distinct))
		out.line(fmt.Sprintf("%9d  OCCURRENCES", t.all))
	}
	return err
}

// valuesInOrder visits an item's values in the records of x, or in all.
func (s *session) valuesInOrder(item *data.Component, x set, all bool, visit func(data.Value)) error {
	if item.Key {
		return s.base.Postings(item, data.Value{}, data.Value{}, func(v data.Value, id data.ID) {
			if all || x.has(id) {
				visit(v)
			}
		})
	}
	ids, err := s.sort(x, []lang.SortKey{{Item: item}}, 0)
	if err != nil {
		return err
	}
	return s.each(ids, func(r *data.Record) error { visit(r.Values[item.Slot]); return nil })
}

// A tallier prints each run of equal values when the next begins.
type tallier struct {
	schema             *data.Schema
	item               *data.Component
	out                *page
	value              data.Value
	run, distinct, all int
}

func (t *tallier) add(v data.Value) {
	if !v.Equal(t.value) {
		if t.value.Exists {
			t.out.hang(fmt.Sprintf("%9d  ", t.run), t.schema.Format(t.item, t.value))
			t.distinct, t.all = t.distinct+1, t.all+t.run
		}
		t.value, t.run = v, 0
	}
	t.run++
}
