package s2k

import (
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/lang"
)

// A view lays items out in a program's record area, and has a selection.
type view struct {
	text   string // as VIEW gave it
	code   charset.Set
	schema *data.Schema
	group  *data.Component // the lowest that has a field
	fields []field
	length int

	selected []data.ID
	position int // in selected; -1 before the first

	current *data.Record   // last read or added
	image   []charset.Char // the record area as it then was
	written bool           // current was added or changed in the last transaction
}

// A field is an item's place in the record area.
type field struct {
	*data.Component
	at, width int
	written   bool // it is the last field of an item of the view's own group
}

func (f field) of(area []charset.Char) []charset.Char { return area[f.at : f.at+f.width] }

// bind lays the view out under a definition.
func (v *view) bind(schema *data.Schema) error {
	if v.schema == schema {
		return nil
	}
	p := lang.NewText(v.text)
	p.Schema = schema
	objects, err := p.View()
	if err != nil {
		return err
	}
	group, fields, length := schema.Entry(), []field(nil), 0
	for _, o := range objects {
		if level := o.Level(); level.Within(group) {
			group = level
		} else if !group.Within(level) {
			return mistakeAt(o.At, "%v is not in %v or a group above or below it", o.Component, group)
		}
		for _, item := range append([]*data.Component{o.Component}, o.Items...) {
			if f := (field{Component: item, at: length, width: item.Size}); item.Type != data.Group {
				if o.Width != 0 {
					f.width = o.Width
				}
				fields, length = append(fields, f), length+f.width
			}
		}
	}
	for i, f := range fields {
		fields[i].written = f.Parent == group && lastField(fields, f.Component) == i
	}
	if v.schema != nil && length != v.length {
		return refuse(outdated, "the definition has changed, and the view with it")
	}
	v.schema, v.group, v.fields, v.length = schema, group, fields, length
	return nil
}

// lastField returns the index of an item's last field, or -1.
func lastField(fields []field, item *data.Component) int {
	i := len(fields) - 1
	for i >= 0 && fields[i].Component != item {
		i--
	}
	return i
}

// forgetAfter follows a rollback. The numbers of the records that it has undone,
// those above last, will be given to others.
func (v *view) forgetAfter(last data.ID) {
	if v.current != nil && (v.written || v.current.ID > last) {
		v.current = nil
	}
	v.selected = slices.Clone(v.selected)
	for i, id := range v.selected {
		if id > last {
			v.selected[i] = 0
		}
	}
}

// parameter returns the value that the record area has for an item.
func (v *view) parameter(item *data.Component, area []charset.Char) (data.Value, error) {
	i := lastField(v.fields, item)
	switch {
	case i < 0:
		return data.Value{}, fmt.Errorf("the view has no field for %v", item)
	case len(area) < v.fields[i].at+v.fields[i].width:
		return data.Value{}, fmt.Errorf("the record area is missing, or too short to hold %v", item)
	}
	return v.value(v.fields[i], area)
}

// value reads a field.
func (v *view) value(f field, area []charset.Char) (data.Value, error) {
	chars := trimmed(f.of(area), v.code.Blank())
	switch {
	case len(chars) == 0, v.code != charset.Display && len(chars) == f.width && len(trimmed(chars, 0)) == 0:
		return data.Value{}, nil // SPACES or LOW-VALUES
	case !f.Type.IsText():
		return v.number(f, f.of(area))
	}
	if last := chars[len(chars)-1]; len(chars) == f.width && last >= charset.LetterBase && last < charset.TrailBase {
		chars = chars[:len(chars)-1] // a MOVE has cut a syllable in half
	}
	if value, ok := v.schema.PlainText(f.Component, v.code, chars); ok {
		return value, nil
	}
	return v.schema.Parse(f.Component, v.code.Decode(chars))
}

// number reads the digits of a number or a date. The last may carry a sign.
func (v *view) number(f field, chars []charset.Char) (data.Value, error) {
	var n int64
	zero := v.code.Digit(0)
	last, negative, ok := v.code.SignedDigit(chars[len(chars)-1])
	for _, c := range chars[:len(chars)-1] {
		n, ok = n*10+int64(c-zero), ok && c-zero <= 9
	}
	switch n = n*10 + int64(last); {
	case !ok:
		return data.Value{}, fmt.Errorf("the field for %v has %q, which is not a number", f.Component, v.code.Decode(chars))
	case f.Type == data.Date && n == 0:
		return data.Value{}, nil
	case f.Type == data.Date:
		return v.schema.Parse(f.Component, fmt.Sprintf("%04d-%02d-%02d", n/10000, n/100%100, n%100))
	case negative:
		n = -n
	}
	return data.Value{Exists: true, Number: n}, nil
}

// store fills a field.
func (v *view) store(f field, value data.Value, area []charset.Char) {
	chars := f.of(area)
	if f.Type.IsText() {
		text := v.schema.Chars(f.Component, value, v.code)
		if len(text) > f.width && text[f.width] >= charset.TrailBase {
			text = text[:f.width-1]
		}
		putText(v.code, chars, text)
		return
	}
	n := max(value.Number, -value.Number)
	if putDigits(v.code, chars, n); value.Number < 0 {
		chars[f.width-1] = v.code.Overpunch(int(n%10), true)
	}
}

// values returns old with the fields of the view's own group put in. Given an
// image, it takes only those in which the record area differs from it.
func (v *view) values(old []data.Value, area, image []charset.Char) ([]data.Value, error) {
	values := make([]data.Value, len(v.group.Items))
	copy(values, old)
	for _, f := range v.fields {
		if !f.written || image != nil && slices.Equal(f.of(area), f.of(image)) {
			continue
		}
		var err error
		if values[f.Slot], err = v.value(f, area); err != nil {
			return nil, refuse(mistaken, "%v", err)
		}
	}
	return values, nil
}
