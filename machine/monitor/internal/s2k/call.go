package s2k

import (
	"cmp"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/lang"
)

// A call is one request of a program.
type call struct {
	*Calls
	view   *view
	filled bool // the record area has changed
}

func (k *call) perform(function string) error {
	switch function {
	case "OPEN":
		return k.open(strings.ToUpper(strings.TrimSpace(k.control.text(textField))), false)
	case "CLOSE":
		err := k.commit()
		k.close()
		return err
	case "HOLD":
		if err := k.ready(); err != nil {
			return err
		}
		return k.begin()
	case "COMMIT":
		return k.commit()
	case "ROLLBACK":
		k.rollback()
		return nil
	case "COMMAND":
		return k.command()
	case "VIEW":
		return k.declare()
	}
	work := k.viewFunction(function)
	if work == nil {
		return refuse(mistaken, "there is no function %q", function)
	}
	if k.view = k.views[k.control.number(viewField)]; k.view == nil {
		return refuse(mistaken, "view %d has not been laid out with VIEW", k.control.number(viewField))
	}
	if err := k.ready(); err != nil {
		return err
	}
	if err := k.view.bind(k.schema); err != nil {
		return err
	}
	return work()
}

func (k *call) viewFunction(function string) func() error {
	switch function {
	case "LOCATE":
		return k.locate
	case "FIND":
		return k.find
	case "CHILDREN":
		return k.children
	case "NEXT":
		return func() error { return k.move(k.view.position, +1) }
	case "PREVIOUS":
		return func() error { return k.move(k.view.position, -1) }
	case "FIRST":
		return func() error { return k.move(-1, +1) }
	case "LAST":
		return func() error { return k.move(len(k.view.selected), -1) }
	case "GET":
		return k.get
	case "INSERT", "ATTACH":
		return func() error { return k.add(function == "ATTACH") }
	case "MODIFY":
		return k.modify
	case "REMOVE":
		return k.remove
	}
	return nil
}

// command runs S2K-TEXT or, if there is one, the second argument.
func (k *call) command() error {
	text := k.control.text(textField)
	if k.record.Length > 0 {
		text = k.record.Code.Decode(k.record.chars)
	}
	sc := &script{session: &k.session, parser: lang.NewText(text)}
	return sc.run()
}

func (k *call) declare() error {
	k.job.Task.Charge(cost.Command, 1)
	if err := k.ready(); err != nil {
		return err
	}
	v := &view{text: k.control.text(textField), code: k.control.Code, position: -1}
	delete(k.views, k.control.number(viewField))
	if err := v.bind(k.schema); err != nil {
		return err
	}
	k.views[k.control.number(viewField)] = v
	k.control.setNumber(countField, v.length)
	return nil
}

func (k *call) needRecord() error {
	if k.record.Length < k.view.length {
		return refuse(mistaken, "the record area has %d characters, and the view %d", k.record.Length, k.view.length)
	}
	return nil
}

func (k *call) locate() error {
	k.job.Task.Charge(cost.Command, 1)
	v, p := k.view, lang.NewText(k.control.text(textField))
	_ = k.hold(nil)
	p.Schema, p.HasSame = k.schema, k.same != nil
	p.Parameter = func(item *data.Component) (data.Value, error) { return v.parameter(item, k.record.chars) }
	q, err := p.Query()
	if err = cmp.Or(err, checkOrder(q.Order, v.group)); err != nil {
		k.same = nil
		return err
	}
	sets, err := k.choose(q.Where, v.group)
	if err != nil {
		return err
	}
	ids, err := k.byValue(sets[v.group], v.group, q.Order)
	return cmp.Or(err, k.hold(ids))
}

// hold makes records the view's selection.
func (k *call) hold(ids []data.ID) error {
	k.view.selected, k.view.position, k.view.current = ids, -1, nil
	if k.control.setNumber(countField, len(ids)); len(ids) == 0 {
		return refuse(notFound, "no record is selected")
	}
	return nil
}

func (k *call) find() error {
	if err := k.locate(); err != nil {
		return err
	}
	return k.move(-1, +1)
}

func (k *call) children() error {
	ids, err := k.base.Children(k.view.group, data.ID(k.control.number(parentField)))
	return cmp.Or(err, k.hold(ids))
}

// move reads the nearest selected record on one side of a position, passing
// over any that have been removed.
func (k *call) move(from, way int) error {
	v := k.view
	if err := k.needRecord(); err != nil {
		return err
	}
	for v.position = from + way; v.position >= 0 && v.position < len(v.selected); v.position += way {
		r, err := k.member(v.selected[v.position], v.group)
		if err != nil {
			return err
		}
		if r != nil {
			return k.fill(r)
		}
	}
	v.position, v.current = min(max(v.position, -1), len(v.selected)), nil
	return refuse(atEnd, "there are no more records")
}

// member returns a record if it exists and is of a group, and otherwise nil.
func (k *call) member(id data.ID, group *data.Component) (*data.Record, error) {
	r, err := k.base.Read(id)
	if err != nil || r == nil || r.Group != group {
		return nil, err
	}
	return r, nil
}

// numbered returns the record of a group whose number a field has.
func (k *call) numbered(f span, group *data.Component) (*data.Record, error) {
	r, err := k.member(data.ID(k.control.number(f)), group)
	if err == nil && r == nil {
		err = refuse(notFound, "%v has no record %d", group, k.control.number(f))
	}
	return r, err
}

func (k *call) get() error {
	k.view.current = nil
	r, err := k.numbered(recordField, k.view.group)
	if err = cmp.Or(k.needRecord(), err); err != nil {
		return err
	}
	return k.fill(r)
}

// fill puts a record, and what the view has of its ancestors, in the record area.
func (k *call) fill(r *data.Record) error {
	for _, f := range k.view.fields {
		owner, err := k.base.Ancestor(r, f.Parent)
		if err != nil {
			return err
		}
		k.view.store(f, owner.Values[f.Slot], k.record.chars)
	}
	k.filled, k.view.written = true, false
	k.settle(r)
	return nil
}

// settle makes r the view's current record.
func (k *call) settle(r *data.Record) {
	k.job.Task.Charge(cost.ConvertChar, k.view.length)
	k.view.current, k.view.image = r, append(k.view.image[:0], k.record.chars[:k.view.length]...)
	k.control.setNumber(recordField, int(r.ID))
	k.control.setNumber(parentField, int(r.Parent))
}

// change does work in a transaction. If it is refused, one begun for it is ended.
func (k *call) change(work func() error) error {
	held := k.holding()
	if err := k.beginOn(k.view.schema); err != nil {
		return err
	}
	err := work()
	if err == nil {
		k.view.written = true
	} else if !held {
		k.rollback()
	}
	return err
}

func (k *call) add(attach bool) error {
	if err := k.needRecord(); err != nil {
		return err
	}
	values, err := k.view.values(nil, k.record.chars, nil)
	if err != nil {
		return err
	}
	return k.change(func() error {
		parent, err := k.parent(attach)
		if err != nil {
			return err
		}
		r, err := k.base.Insert(k.view.group, parent, 0, values)
		if err == nil {
			k.settle(r)
		}
		return err
	})
}

func (k *call) parent(given bool) (data.ID, error) {
	above := k.view.group.Parent
	if !given || above == nil {
		return k.lastParent(k.view.group)
	}
	r, err := k.numbered(parentField, above)
	if err != nil {
		return 0, err
	}
	return r.ID, nil
}

// reread returns the view's current record as it now is.
func (k *call) reread() (*data.Record, error) {
	if k.view.current == nil {
		return nil, refuse(mistaken, "the view has no current record: read one first")
	}
	r, err := k.member(k.view.current.ID, k.view.group)
	if err == nil && r == nil {
		err = refuse(notFound, "record %d has been removed", k.view.current.ID)
	}
	return r, err
}

// modify stores the fields that the program has changed. It refuses if one of
// them has also changed in the database, since that change would be lost.
func (k *call) modify() error {
	if err := k.needRecord(); err != nil {
		return err
	}
	return k.change(func() error {
		v := k.view
		r, err := k.reread()
		if err != nil {
			return err
		}
		values, err := v.values(r.Values, k.record.chars, v.image)
		if err != nil {
			return err
		}
		seen := make([]data.Value, len(values))
		copy(seen, v.current.Values)
		for _, f := range v.fields {
			if !f.written || slices.Equal(f.of(k.record.chars), f.of(v.image)) {
				continue
			}
			if !seen[f.Slot].Equal(r.Values[f.Slot]) {
				return refuse(outdated, "%v has changed since the record was read", f.Component)
			}
			seen[f.Slot] = values[f.Slot]
		}
		err = k.base.Update(r, values)
		r.Values = seen
		k.settle(r)
		return err
	})
}

func (k *call) remove() error {
	return k.change(func() error {
		r, err := k.reread()
		if err != nil {
			return err
		}
		k.view.current = nil
		return k.base.Remove(r.ID)
	})
}
