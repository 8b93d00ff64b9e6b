package assign

// solveDense is the reference for the general solver: shortest augmenting paths over
// every flight and slot, from prices of 0, with every cost taken from the problem.
func solveDense(p *Problem, ceiling float64) (routes []int32, times []float64, err error) {
	slots := denseSlots(p)
	cost := func(n, k int) float64 {
		if s := slots[k]; (s.only == none || s.only == n) && !early(s.time, p.Ready[n]) {
			if c := p.cost(n, s.route, s.time); c <= ceiling {
				return c
			}
		}
		return inf
	}
	holder, price := make([]int, len(slots)), make([]float64, len(slots))
	for k := range holder {
		holder[k] = none
	}
	for n := range p.Ready {
		distance, via, settled := make([]float64, len(slots)), make([]int, len(slots)), make([]bool, len(slots))
		for k := range slots {
			distance[k], via[k] = inf, none
		}
		last, flight, base := none, n, 0.0
		for flight != none {
			nearest := none
			for k := range slots {
				if settled[k] {
					continue
				}
				if d := base + cost(flight, k) + price[k]; d < distance[k] {
					distance[k], via[k] = d, last
				}
				if distance[k] < inf && (nearest == none || distance[k] < distance[nearest]) {
					nearest = k
				}
			}
			if nearest == none {
				return nil, nil, &StrandedError{n}
			}
			if last, flight, settled[nearest] = nearest, holder[nearest], true; flight != none {
				base = distance[last] - cost(flight, last) - price[last]
			}
		}
		for k := range slots {
			if settled[k] {
				price[k] += distance[last] - distance[k]
			}
		}
		for ; via[last] != none; last = via[last] {
			holder[last] = holder[via[last]]
		}
		holder[last] = n
	}
	routes, times = make([]int32, len(p.Ready)), make([]float64, len(p.Ready))
	for k, n := range holder {
		if n != none {
			routes[n], times[n] = int32(slots[k].route), slots[k].time
		}
	}
	return routes, times, nil
}

type denseSlot struct {
	route, only int // only: the one flight that may take it, or none
	time        float64
}

func denseSlots(p *Problem) (slots []denseSlot) {
	for r, route := range p.Routes {
		if route.Unlimited {
			for n, ready := range p.Ready {
				slots = append(slots, denseSlot{r, n, ready})
			}
			continue
		}
		for _, time := range route.Slots {
			slots = append(slots, denseSlot{r, none, time})
		}
	}
	return slots
}
