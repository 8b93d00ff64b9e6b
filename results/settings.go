package results

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"
)

// A Setting is the value that a swept key has at a point.
type Setting struct {
	Key   string
	Value json.RawMessage
}

// Number returns the value if it is a number.
func (s Setting) Number() (float64, bool) {
	x, err := strconv.ParseFloat(string(s.Value), 64)
	return x, err == nil
}

// Label is the value as a person would write it.
func (s Setting) Label() string {
	var text string
	if json.Unmarshal(s.Value, &text) == nil {
		return text
	}
	return string(s.Value)
}

// Settings are in the order of the sweeps. In JSON they are an object.
type Settings []Setting

// String is "key = value, …".
func (s Settings) String() string {
	parts := make([]string, len(s))
	for i, setting := range s {
		parts[i] = setting.Key + " = " + setting.Label()
	}
	return strings.Join(parts, ", ")
}

// MarshalJSON writes an object, with its keys in order.
func (s Settings) MarshalJSON() ([]byte, error) {
	out := []byte{'{'}
	for i, setting := range s {
		key, err := json.Marshal(setting.Key)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			out = append(out, ',')
		}
		out = append(append(append(out, key...), ':'), setting.Value...)
	}
	return append(out, '}'), nil
}

// UnmarshalJSON reads an object, and keeps its keys in order.
func (s *Settings) UnmarshalJSON(data []byte) error {
	*s = nil
	d := json.NewDecoder(bytes.NewReader(data))
	if _, err := d.Token(); err != nil {
		return err
	}
	for d.More() {
		token, err := d.Token()
		if err != nil {
			return err
		}
		var setting Setting
		setting.Key, _ = token.(string)
		if err := d.Decode(&setting.Value); err != nil {
			return err
		}
		*s = append(*s, setting)
	}
	return nil
}
