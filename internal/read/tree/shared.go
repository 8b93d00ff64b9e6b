package tree

// shared holds a document's keys and short scalars once each. One is a
// few bytes of a file, and some seventy as a value of its own.
type shared struct {
	names   map[string]string
	scalars map[string]*Value // by spelling
}

const (
	mostShared    = 20_000
	longestShared = 10 // bytes, as in "14:05:30"
)

func newShared() shared { return shared{map[string]string{}, map[string]*Value{}} }

func (s shared) name(key []byte) string {
	name, known := s.names[string(key)]
	if !known {
		if name = string(key); len(s.names) < mostShared {
			s.names[name] = name
		}
	}
	return name
}

// keep remembers a scalar if it is short and there is room, and returns it.
func (s shared) keep(spelling []byte, v *Value) *Value {
	if len(spelling) <= longestShared && len(s.scalars) < mostShared {
		s.scalars[string(spelling)] = v
	}
	return v
}
