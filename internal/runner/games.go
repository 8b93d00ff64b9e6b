package runner

import (
	"context"

	"github.com/desim/desim/internal/read/experiment"
)

// solveGames searches one game at a time, each on all workers.
func (r *run) solveGames(ctx context.Context) error {
	r.solutions = make([][]*solution, len(r.study.Points))
	for i := range r.study.Points {
		if point := &r.study.Points[i]; point.Game != nil && r.Shard.has(point, i, 0) {
			if err := r.solvePoint(ctx, i); err != nil {
				if err := r.fail(ctx, i, err); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (r *run) solvePoint(ctx context.Context, index int) error {
	point := &r.study.Points[index]
	setup := lazySetup(point)
	for p := range point.Policies {
		found := r.restoreSolution(point, p)
		switch {
		case found != nil:
			r.progress.drop(searchEffort(point.Scenario))
		case r.Frozen:
			return errFrozen
		default:
			s, err := setup()
			if err == nil {
				found, err = r.solve(ctx, s, p)
			}
			if err == nil {
				err = saveJSON(r, equilibriaRecord, point, p, found)
			}
			if err != nil {
				return err
			}
		}
		r.solutions[index] = append(r.solutions[index], found)
	}
	return nil
}

// restoreSolution gives nil if none is stored.
func (r *run) restoreSolution(point *experiment.Point, policy int) *solution {
	for _, kind := range solutionRecords {
		for _, data := range r.stored(kind, point, policy, 0) {
			if found := decodeSolution(kind, data, point.Game); found != nil {
				return found
			}
		}
	}
	return nil
}
