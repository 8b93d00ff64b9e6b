package assign

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// leftOut is what the plain methods charge for a flight without a slot. It
// exceeds the whole cost of every instance that can strand one.
const leftOut = 1e6

// matrix spells a problem out as flights × slots. Each flight also gets a
// column of its own: its best unlimited route, or else being left out.
func matrix(p *Problem) [][]float64 {
	rows := make([][]float64, len(p.Ready))
	for n, ready := range p.Ready {
		own := slices.Repeat([]float64{leftOut}, len(rows))
		for r, route := range p.Routes {
			cost := p.Cost[n*len(p.Routes)+r]
			if route.Unlimited {
				own[n] = min(own[n], cost+ready)
				continue
			}
			for _, time := range route.Slots {
				if time >= ready-Tolerance {
					rows[n] = append(rows[n], min(cost+time, leftOut))
				} else {
					rows[n] = append(rows[n], leftOut)
				}
			}
		}
		rows[n] = append(rows[n], own...)
	}
	return rows
}

// hungarian returns the least cost of giving each row its own column.
func hungarian(rows [][]float64) float64 {
	if len(rows) == 0 {
		return 0
	}
	columns := len(rows[0])
	rowPrice, columnPrice := make([]float64, len(rows)), make([]float64, columns+1)
	owner := slices.Repeat([]int{none}, columns+1)
	for row := range rows {
		// The new row starts in a spare column and pushes others along.
		at := columns
		owner[at] = row
		slack := slices.Repeat([]float64{inf}, columns)
		before, seen := make([]int, columns), make([]bool, columns+1)
		for owner[at] != none {
			seen[at] = true
			i, next := owner[at], none
			for j, cost := range rows[i] {
				if seen[j] {
					continue
				}
				if reduced := cost - rowPrice[i] - columnPrice[j]; reduced < slack[j] {
					slack[j], before[j] = reduced, at
				}
				if next == none || slack[j] < slack[next] {
					next = j
				}
			}
			delta := slack[next]
			for j := range seen {
				if seen[j] {
					rowPrice[owner[j]] += delta
					columnPrice[j] -= delta
				} else {
					slack[j] -= delta
				}
			}
			at = next
		}
		for ; at != columns; at = before[at] {
			owner[at] = owner[before[at]]
		}
	}
	total := 0.0
	for j, i := range owner[:columns] {
		if i != none {
			total += rows[i][j]
		}
	}
	return total
}

func bruteForce(rows [][]float64, used uint64) float64 {
	if len(rows) == 0 {
		return 0
	}
	least := inf
	for j, cost := range rows[0] {
		if used>>j&1 == 0 {
			least = min(least, cost+bruteForce(rows[1:], used|1<<j))
		}
	}
	return least
}

func TestHungarianEqualsBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		flights := rapid.IntRange(0, 5).Draw(t, "flights")
		columns := flights + rapid.IntRange(0, 2).Draw(t, "spare")
		cost := rapid.SampledFrom([]float64{-3, 0, 1, 2, 2.5, 7, 11, leftOut})
		rows := rapid.SliceOfN(rapid.SliceOfN(cost, columns, columns), flights, flights).Draw(t, "rows")
		if got, want := hungarian(rows), bruteForce(rows, 0); got != want {
			t.Fatalf("hungarian = %v, brute force = %v", got, want)
		}
	})
}

// charge hands out each route's slots in schedule order, earliest free first,
// and returns the total cost: +Inf if a flight gets none.
func charge(p *Problem, routes []int32) float64 {
	order := make([]int, len(p.Ready))
	for n := range order {
		order[n] = n
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(p.Ready[a], p.Ready[b]) })
	total, next := 0.0, make([]int, len(p.Routes))
	for _, n := range order {
		r, time := int(routes[n]), p.Ready[n]
		if route := p.Routes[r]; !route.Unlimited {
			for next[r] < len(route.Slots) && route.Slots[next[r]] < time-Tolerance {
				next[r]++
			}
			if next[r] == len(route.Slots) {
				return inf
			}
			time = route.Slots[next[r]]
			next[r]++
		}
		total += p.Cost[n*len(p.Routes)+r] + time
	}
	return total
}

// verify checks a solver's answer against the Hungarian method.
func verify(t rapid.TB, p *Problem, solve func(*Problem) ([]int32, error)) {
	t.Helper()
	rows := matrix(p)
	want := hungarian(rows)
	routes, err := solve(p)
	if stranded, ok := errors.AsType[*StrandedError](err); ok {
		rest := hungarian(slices.Delete(rows, stranded.Flight, stranded.Flight+1))
		if math.Round(rest/leftOut) != math.Round(want/leftOut)-1 {
			t.Fatalf("%v, but every largest assignment places it", err)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	if got := charge(p, routes); math.Abs(got-want) > 1e-6 {
		t.Fatalf("routes %v cost %v, want %v", routes, got, want)
	}
}
