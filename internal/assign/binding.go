package assign

// longQueue is in flights. Under it, searches stay short.
const longQueue = 32

// A binding solver answers a problem in which the schedule binds.
//
// A flow without floors settles every tie in one way. A quicker way is tried first:
// floors if the queues are long, or else the sparse solver. But its answer stands only
// if it is the one optimum. So the result is the same whatever was solved before.
type binding struct {
	network network
	answer  solution
	result  []int32 // its routes, in the problem's order

	flow   flow
	sparse sparse
	floors floors
	tight  tightGraph
}

func (b *binding) solve(p *Problem) ([]int32, error) {
	n := &b.network
	if n.load(p); !n.repeated {
		b.floors.carried = b.floors.carried[:0]
	}
	if flight := b.place(p); flight != none {
		return nil, &StrandedError{int(n.order[flight].Index)}
	}
	b.result = resize(b.result, n.flights)
	for i, flight := range n.order {
		b.result[flight.Index] = b.answer.routes[i]
	}
	return b.result, nil
}

// place fills in the answer, or returns a flight that finds no slot.
func (b *binding) place(p *Problem) (stranded int) {
	n := &b.network
	switch {
	case n.flights < 2 || n.looksTied():
	case len(b.floors.carried) > 0 || n.longestQueue() >= longQueue:
		return b.placeFromFloors(p)
	case b.sparse.solve(n, &b.answer) && b.tight.onlyOptimum(n, &b.answer, margin.minutes()):
		return none
	}
	return b.settleTies(p)
}

func (b *binding) placeFromFloors(p *Problem) (stranded int) {
	n, answer, carried := &b.network, &b.answer, b.floors.carried
	solved := len(carried) > 0 && b.flow.solveGreedily(n, carried, answer) == none && floorsHold(n, answer) || b.solveFromCoarse(p)
	if stranded = none; !solved || !b.tight.onlyOptimum(n, answer, 0) {
		stranded = b.settleTies(p)
	}
	if stranded == none {
		b.floors.learn(n, answer.prices)
	}
	return stranded
}

// solveFromCoarse reports whether floors from the coarser copy gave an optimum.
func (b *binding) solveFromCoarse(p *Problem) bool {
	n, answer, solve := &b.network, &b.answer, (*flow).solveGreedily
	if p.QuickTies { // a greedy start crowds like flights onto one route, and leaves them long searches
		solve = (*flow).solve
	}
	for floors := range b.floors.guesses(p, n) {
		if solve(&b.flow, n, floors, answer) != none {
			return false
		}
		if floorsHold(n, answer) {
			return true
		}
	}
	return false
}

// settleTies chooses among optima by the problem alone.
//
// The flow without floors can take time as the square of the flights. Its choice turns on the last
// bits of every price that it has raised, and no quicker way to make the same one is known. With QuickTies,
// it gives way to floors from the coarser copy once its searches grow long.
func (b *binding) settleTies(p *Problem) (stranded int) {
	if p.QuickTies && (b.flow.solveIfQuick(&b.network, &b.answer) || b.solveFromCoarse(p)) {
		return none
	}
	return b.flow.solve(&b.network, nil, &b.answer)
}
