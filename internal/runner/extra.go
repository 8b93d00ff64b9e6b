package runner

import (
	"context"
	"errors"

	"github.com/desim/desim/results"
)

var errNoExtraPoint = errors.New("no point can be run between the swept values")

// conclude compares the study's points, and runs the extra ones that narrow its crossovers.
func (r *run) conclude(ctx context.Context, all *comparison) (*results.Study, error) {
	found := all.results()
	found.Crossovers = all.crossovers(func(point int, x float64, policies ...string) (*results.Point, error) {
		return r.runExtra(ctx, point, x, policies)
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return found, nil
}

// runExtra runs a point as a study of its own, so that it is stored, but not recorded or reported.
func (r *run) runExtra(ctx context.Context, point int, x float64, policies []string) (*results.Point, error) {
	// A game needs a search at each point, and its equilibrium can jump.
	if ctx.Err() != nil || r.study.Points[point].Game != nil {
		return nil, errNoExtraPoint
	}
	study, err := r.study.Between(point, x, policies)
	if err != nil {
		return nil, err
	}
	if err := Check(study, r.Only); err != nil {
		return nil, err
	}
	found, err := Run(ctx, study, Options{Workers: r.Workers, Only: r.Only, Store: r.Store, Frozen: r.Frozen})
	if err != nil {
		return nil, err
	}
	return &found.Points[0], nil
}
