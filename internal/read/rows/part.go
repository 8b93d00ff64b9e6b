package rows

import (
	"errors"
	"fmt"
	"slices"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/cell"
)

// maxParts bounds the sheets or members that are searched for the header.
const maxParts = 256

var errSeveral = errors.New("could each be the schedule")

// A part is a sheet of a workbook, or a member of an archive.
type part struct {
	name string
	open func() (*Table, error)
}

// choose opens the part that the key flights.KIND names, or else the only one with the header.
func (o *opener) choose(kind, wanted string, parts []part) (*Table, error) {
	if len(parts) == 0 {
		return nil, fmt.Errorf("the file holds no %s; check flights.file", kind)
	}
	if wanted != "" {
		named := partsNamed(wanted, parts)
		if len(named) == 0 {
			return nil, fmt.Errorf("flights.%s: there is no %[1]s %s; name one of %s", kind, input.Quote(wanted), listParts(parts))
		}
		parts = named
	}
	switch {
	case len(parts) == 1:
		return parts[0].openAs(kind)
	case len(parts) > maxParts:
		return nil, fmt.Errorf("%d %ss are too many to search; name one in flights.%[2]s", len(parts), kind)
	}
	return o.search(kind, parts)
}

// partsNamed takes a member's name with its folder or, failing that, without.
func partsNamed(wanted string, parts []part) []part {
	if i := slices.IndexFunc(parts, func(p part) bool { return p.name == wanted }); i >= 0 {
		return parts[i : i+1]
	}
	return slices.DeleteFunc(slices.Clone(parts), func(p part) bool {
		return cell.Fold(p.name) != cell.Fold(wanted) && cell.Fold(baseName(p.name)) != cell.Fold(wanted)
	})
}

func (o *opener) search(kind string, parts []part) (*Table, error) {
	var (
		fitting  []part
		chosen   *Table
		nearest  error // why the likeliest of the others does not fit
		likeness = -1
	)
	for _, p := range parts {
		t, err := p.openAs(kind)
		if errors.Is(err, errDamaged) || errors.Is(err, errTooLarge) || errors.Is(err, errSeveral) {
			return nil, err // to pass over it might be to read the wrong one
		}
		score := 1
		if err == nil {
			score = 2 * newCandidate(t.Header.Names, o.clues.names).sought
			err = t.locate(o.Fits(t))
		}
		switch {
		case err == nil:
			fitting, chosen = append(fitting, p), t
		case errors.Is(err, errNoHeader) && nearest != nil:
		case score > likeness || errors.Is(nearest, errNoHeader):
			nearest, likeness = err, score
		}
	}
	switch len(fitting) {
	case 0:
		return nil, fmt.Errorf("%w (no other %s fits either; flights.%[2]s can name one of %s)", nearest, kind, listParts(parts))
	case 1:
		return chosen, nil
	}
	return nil, fmt.Errorf("the %ss %s %w; name one in flights.%[1]s", kind, listParts(fitting), errSeveral)
}

// openAs opens the part, and has its name put before every message about it.
func (p part) openAs(kind string) (*Table, error) {
	place := kind + " " + input.Quote(p.name) + ": "
	t, err := p.open()
	if err != nil {
		return nil, fmt.Errorf("%s%w", place, err)
	}
	t.Place = place + t.Place
	return t, nil
}

func listParts(parts []part) string {
	names := make([]string, len(parts))
	for i, p := range parts {
		names[i] = p.name
	}
	return input.ListQuoted(names)
}
