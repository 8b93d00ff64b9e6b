package tree

import (
	"maps"
	"slices"
	"strings"
)

// fewKeys is the most that a table searches one by one. A map for each flight of a list would outweigh the rest.
const fewKeys = 12

// fields are what a table holds.
type fields struct {
	keys  []string // as spelled and in the file's order
	parts []*Value
	index map[string]int // by key in lower case; nil while there are few
}

// find is the place of a key in any letter case, or -1.
func (f *fields) find(key string) int {
	if f == nil {
		return -1
	}
	if f.index == nil {
		return IndexFold(f.keys, key)
	}
	if i, ok := f.index[strings.ToLower(key)]; ok {
		return i
	}
	return -1
}

func (f *fields) clone() *fields {
	if f == nil {
		return nil
	}
	return &fields{slices.Clone(f.keys), slices.Clone(f.parts), maps.Clone(f.index)}
}

// Get is nil if v is nil, is no table, or lacks the key.
func (v *Value) Get(key string) *Value {
	if v == nil {
		return nil
	}
	if i := v.fields.find(key); i >= 0 {
		return v.fields.parts[i]
	}
	return nil
}

// Keys lists a table's keys, as spelled and in the file's order.
func (v *Value) Keys() []string {
	if v.fields == nil {
		return nil
	}
	return v.fields.keys
}

// Put sets a key of a table that is still being built.
func (v *Value) Put(key string, part *Value) {
	if i := v.fields.find(key); i >= 0 {
		v.fields.parts[i] = part
		return
	}
	v.add(key, part)
}

// add is Put for a key that the table lacks.
func (v *Value) add(key string, part *Value) {
	if v.fields == nil {
		v.fields = &fields{}
	}
	f := v.fields
	f.keys, f.parts = append(f.keys, key), append(f.parts, part)
	if len(f.keys) <= fewKeys {
		return
	}
	if f.index == nil {
		f.index = map[string]int{}
	}
	for i := len(f.index); i < len(f.keys); i++ {
		f.index[strings.ToLower(f.keys[i])] = i
	}
}

// Remove drops keys from a table that is still being built.
func (v *Value) Remove(keys ...string) {
	old := v.fields
	if old == nil || len(keys) == 0 {
		return
	}
	for _, key := range keys {
		if i := old.find(key); i >= 0 {
			old.parts[i] = nil
		}
	}
	v.fields = nil
	for i, part := range old.parts {
		if part != nil {
			v.Put(old.keys[i], part)
		}
	}
}
