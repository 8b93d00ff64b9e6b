package schedule

import (
	"cmp"
	"math"

	"github.com/desim/desim/internal/read/cell"
	"github.com/desim/desim/internal/read/clock"
	"github.com/desim/desim/internal/read/rows"
)

var elapsedHeaders = []string{"CRSElapsedTime", "SCHEDULED_TIME", "Scheduled Elapsed Time (Minutes)", "Scheduled Elapsed Time", "sched_elapsed_time"}

// A leg is a flight from gate to gate, as its row schedules it.
type leg struct {
	origin, destination string  // empty if the row does not say
	departure, arrival  float64 // minutes, each by its own airport's clock
	elapsed             float64 // minutes; 0 if the row does not say
}

// legColumns hold what a leg has besides its two times.
type legColumns struct{ origin, destination, elapsed rows.Column }

// findLegColumns passes over a column that is there twice: the rows can be read without it.
func findLegColumns(h rows.Header) legColumns {
	origin, _ := h.FindKnown(departures.airportHeaders)
	destination, _ := h.FindKnown(arrivals.airportHeaders)
	elapsed, _ := h.FindKnown(elapsedHeaders)
	return legColumns{origin, destination, elapsed}
}

func (c legColumns) read(r *rows.Row, departure, arrival float64) leg {
	return leg{origin: cell.Fold(r.Cell(c.origin).Text), destination: cell.Fold(r.Cell(c.destination).Text), departure: departure, arrival: arrival, elapsed: c.readElapsed(r)}
}

// readElapsed is 0 if the row gives no such time, or none that a flight could take.
func (c legColumns) readElapsed(r *rows.Row) float64 {
	text := r.Cell(c.elapsed).Text
	elapsed, ok := cell.ParsePlainNumber(text)
	if !ok && text != "" {
		elapsed, _ = clock.Parse(text)
	}
	if elapsed >= 1 && elapsed <= cell.MinutesPerDay {
		return elapsed
	}
	return 0
}

const (
	// zoneGap is how many minutes a time zone can put an arrival's clock time before
	// its departure's. A wider gap is a night.
	zoneGap = 4 * 60
	// longestGap is the most by which an arrival's clock time follows its departure's on one day.
	longestGap = 22 * 60
	halfDay    = cell.MinutesPerDay / 2
)

// daysLater returns how many days after its departure's date the leg arrives: -1 to 2.
func (l leg) daysLater() cell.Day {
	gap := l.arrival - l.departure
	ahead, known := l.clocksAhead()
	var days float64
	switch {
	case l.elapsed > 0:
		days = math.Round((l.elapsed + ahead - gap) / cell.MinutesPerDay)
	case known && math.Abs(ahead) > halfDay: // across the date line, and under a day in the air
		days = math.Ceil((ahead - gap) / cell.MinutesPerDay)
	case gap < -zoneGap:
		days = 1
	case gap > longestGap && l.departure > 0 && l.arrival <= cell.MinutesPerDay: // westward, just after midnight
		days = -1
	}
	return cell.Day(min(max(days, -1), 2))
}

// clocksAhead returns about how many minutes the destination's clock is ahead of the origin's.
// The elapsed time gives that only up to whole days: Guam to Honolulu (-20 hours) and
// Honolulu to Dallas (+4) look alike. One airport's zone tells them apart.
func (l leg) clocksAhead() (minutes float64, known bool) {
	const westmost, eastmost = -11.5 * 60, 13.5 * 60
	from, knowsFrom := pacificZones[l.origin]
	to, knowsTo := pacificZones[l.destination]
	if knowsFrom && knowsTo {
		return (to - from) * 60, true
	}
	ahead := math.Remainder(l.arrival-l.departure-l.elapsed, cell.MinutesPerDay)
	if l.elapsed == 0 || !knowsFrom && !knowsTo || math.Mod(ahead, 15) != 0 { // zones differ by quarters of an hour
		return 0, false
	}
	toward := 1.0
	if knowsTo {
		toward = -1
	}
	switch other := cmp.Or(from, to)*60 + toward*ahead; {
	case other < westmost:
		ahead += toward * cell.MinutesPerDay
	case other > eastmost:
		ahead -= toward * cell.MinutesPerDay
	}
	return ahead, true
}

// pacificZones has the standard time, in hours from UTC, of airports from which flights
// cross the date line. The numbers are BTS's for Guam, Saipan and Honolulu.
var pacificZones = map[string]float64{
	"GUM": 10, "SPN": 10, "ROP": 10, "TIQ": 10, "12016": 10, "14955": 10, "MAJ": 12, "KWA": 12,
	"NRT": 9, "HND": 9, "KIX": 9, "ICN": 9, "PEK": 8, "PVG": 8, "HKG": 8, "TPE": 8, "MNL": 8, "SIN": 8,
	"SYD": 10, "MEL": 10, "BNE": 10, "AKL": 12, "NAN": 12, "APW": 13,
	"PPG": -11, "HNL": -10, "OGG": -10, "KOA": -10, "LIH": -10, "ITO": -10, "12173": -10, "PPT": -10,
	"ANC": -9, "LAX": -8, "SFO": -8, "SEA": -8, "YVR": -8,
}
