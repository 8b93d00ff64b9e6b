package assign

// Candidate lists for the search of augment.go, which solve a dense assignment problem on a sparse part of it.
//
// Ours: a candidate is a run of slots with a bound from groups.go, and the search itself
// turns to the other slots when it comes to their bound, so no answer needs checking afterwards.

// shortlisted is how many runs of slots a shortlist holds.
const shortlisted = 8

// A shortlist holds the runs of slots where a flight's cost plus the price may be least. A search
// offers the flight only those, until it has gone so far that another might be nearer.
// Placing a flight only raises prices, so the bounds last; lowerPrices lowers them.
type shortlist struct {
	runs   [shortlisted + 1]slotRun // by bound; the last is the best of the others
	length int32
	fresh  bool
	base   float64 // of the flight's scan in this search
}

// A slotRun is the slots of one group that one segment covers.
type slotRun struct {
	bound    float64 // on cost plus price
	line     int32   // among all segments
	from, to int32
}

// scan offers each slot the distance base + the flight's cost there + its price: those on
// its shortlist at once, and the others when the search comes to their bound.
func (g *general) scan(flight int32, base float64) {
	s, list := &g.search, &g.shortlists[flight]
	if d := base + g.costs.unlimited[flight].cost; d < s.limit && s.placing {
		s.limit, s.last, s.exit = d, flight, none
	}
	if !list.fresh {
		g.drawUp(flight, list)
	}
	for j := range list.runs[:list.length] {
		run := &list.runs[j]
		if base+run.bound >= s.limit {
			return
		}
		if j == shortlisted {
			list.base = base
			s.deferred.push(heapItem{base + run.bound, flight})
			return
		}
		if i := run.from >> (g.shift & 31); base+run.bound < g.groups[i].farthest {
			line := &g.costs.segments[run.line]
			g.relax(flight, line, base+line.cost, i, run.from, run.to)
		}
	}
}

// drawUp makes a flight's shortlist at the present prices.
func (g *general) drawUp(flight int32, list *shortlist) {
	list.length, list.fresh = 0, true
	worst, shift := inf, g.shift&31
	for r := range g.costs.routes {
		first, starts := g.first[r], g.costs.starts[int(flight)*g.costs.routes+r:]
		for j := starts[0]; j < starts[1]; j++ {
			line := &g.costs.segments[j]
			for from, end := first+g.thinned(line.from), first+g.thinned(line.to); from < end; {
				group := &g.groups[from>>shift]
				to := min(group.to, end)
				start := g.slots[from].time
				cost := line.at(start)
				if cost >= worst { // no cost falls, and no price is below 0
					break
				}
				bound := cost + group.startFloor + group.slope*(start-group.start)
				if slope := line.slope + group.slope; slope < 0 {
					bound += slope * (g.slots[to-1].time - start)
				}
				if bound < worst {
					worst = list.insert(slotRun{bound, int32(j), from, to})
				}
				from = to
			}
		}
	}
}

// insert returns the bound that the next run must beat.
func (l *shortlist) insert(run slotRun) float64 {
	k := min(l.length, shortlisted)
	l.length = k + 1
	for ; k > 0 && l.runs[k-1].bound > run.bound; k-- {
		l.runs[k] = l.runs[k-1]
	}
	if l.runs[k] = run; l.length <= shortlisted {
		return inf
	}
	return l.runs[shortlisted].bound
}
