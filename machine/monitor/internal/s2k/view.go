package s2k

import (
	"fmt"
	"slices"
	"strings"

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
			if f := (field{item, length, item.Size}); item.Type != data.Group {
				if o.Width != 0 {
					f.width = o.Width
				}
				fields, length = append(fields, f), length+f.width
			}
		}
	}
	if v.schema != nil && length != v.length {
		return refuse(outdated, "the definition has changed, and the view with it")
	}
	v.schema, v.group, v.fields, v.length = schema, group, fields, length
	return nil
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
	i := slices.IndexFunc(v.fields, func(f field) bool { return f.Component == item })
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
	chars := f.of(area)
	if v.code != charset.Display && !slices.ContainsFunc(chars, func(c charset.Char) bool { return c != 0 }) {
		return data.Value{}, nil // LOW-VALUES
	}
	text := v.code.Decode(chars)
	if f.Type.IsText() || strings.Trim(text, " ") == "" {
		if last := chars[len(chars)-1]; last >= charset.LetterBase && last < charset.TrailBase {
			text = v.code.Decode(chars[:len(chars)-1]) // a MOVE has cut a syllable in half
		}
		return v.schema.Parse(f.Component, text)
	}
	last, negative, ok := v.code.SignedDigit(chars[len(chars)-1])
	digits := v.code.Decode(chars[:len(chars)-1]) + fmt.Sprint(last)
	switch {
	case !ok || strings.Trim(digits, "0123456789") != "":
		return data.Value{}, fmt.Errorf("the field for %v has %q, which is not a number", f.Component, text)
	case f.Type == data.Date && strings.Trim(digits, "0") == "":
		return data.Value{}, nil
	case f.Type == data.Date:
		return v.schema.Parse(f.Component, digits[:4]+"-"+digits[4:6]+"-"+digits[6:])
	case negative:
		digits = "-" + digits
	}
	return v.schema.Parse(f.Component, data.Point(digits, f.Scale))
}

// store fills a field.
func (v *view) store(f field, value data.Value, area []charset.Char) {
	chars := f.of(area)
	if f.Type.IsText() {
		text := v.code.Printable(v.schema.Format(f.Component, value))
		if len(text) > f.width && text[f.width] >= charset.TrailBase {
			text = text[:f.width-1]
		}
		for i := copy(chars, text); i < f.width; i++ {
			chars[i] = v.code.Blank()
		}
		return
	}
	n := max(value.Number, -value.Number)
	last := int(n % 10)
	for i := f.width - 1; i >= 0; i, n = i-1, n/10 {
		chars[i] = v.code.Digit(int(n % 10))
	}
	if value.Number < 0 {
		chars[f.width-1] = v.code.Overpunch(last, true)
	}
}

// values returns old with the fields of the view's own group put in. Given an
// image, it takes only those in which the record area differs from it.
func (v *view) values(old []data.Value, area, image []charset.Char) ([]data.Value, error) {
	values := make([]data.Value, len(v.group.Items))
	copy(values, old)
	for _, f := range v.fields {
		if f.Parent != v.group || image != nil && slices.Equal(f.of(area), f.of(image)) {
			continue
		}
		var err error
		if values[f.Slot], err = v.value(f, area); err != nil {
			return nil, refuse(mistaken, "%v", err)
		}
	}
	return values, nil
}
