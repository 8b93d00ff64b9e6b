package schedule

import (
	"fmt"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/rows"
)

// rotationColumns hold what it takes to follow an aircraft from leg to leg.
type rotationColumns struct{ aircraft, origin, destination, departure, arrival rows.Column }

// rotationFields are not looked for under their own names: a column "aircraft" is as often the type.
var rotationFields = []struct {
	field, holds string
	known        []string
}{
	{"aircraft", "tail numbers", []string{"TailNum", "Tail_Number"}},
	{"origin", "origins", departures.airportHeaders},
	{"destination", "destinations", arrivals.airportHeaders},
	{"departure", "scheduled departure times", departures.timeHeaders},
	{"arrival", "scheduled arrival times", arrivals.timeHeaders},
}

// all are in the order of rotationFields.
func (c *rotationColumns) all() []*rows.Column {
	return []*rows.Column{&c.aircraft, &c.origin, &c.destination, &c.departure, &c.arrival}
}

// findRotationColumns finds none unless the query asks for rotations.
func findRotationColumns(query Query, h rows.Header) (c rotationColumns, err error) {
	if !query.Rotations {
		return c, nil
	}
	var missing, keys []string
	for i, column := range c.all() {
		f := rotationFields[i]
		key := "flights.columns." + f.field
		if name, ok := query.Columns[f.field]; ok {
			*column, err = h.Require(name, key)
		} else {
			*column, err = h.FindKnown(f.known)
		}
		if err != nil {
			return c, err
		}
		if !column.Exists() {
			missing, keys = append(missing, f.holds), append(keys, key)
		}
	}
	if missing != nil {
		return c, fmt.Errorf("flights.turn: no column is known to hold the %s; give %s, or remove flights.turn. Found in %s",
			input.List(missing), input.List(keys), h.Describe())
	}
	return c, nil
}
