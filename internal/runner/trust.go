package runner

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/desim/desim/internal/keep/origin"
	"github.com/desim/desim/internal/keep/store"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/experiment"
)

// A work is what one process did with the code of one user's policy.
type work struct {
	log  *store.Log
	code string
}

// trust knows the stored work that this run would not repeat. That is passed
// over and done again, but kept, so undoing an edit brings it back.
type trust struct {
	stale   map[work]string // why
	misread map[string]bool // by digest: points whose work of format 1 does not replay
	said    sync.Map
}

// remark tells the user something, once.
func (r *run) remark(message string) {
	if _, said := r.trust.said.LoadOrStore(message, true); !said && r.Remark != nil {
		r.Remark(message)
	}
}

// doubt says why a log's work on a point cannot be used, or is "".
func (r *run) doubt(point *experiment.Point, log *store.Log) string {
	for _, p := range point.Policies {
		if why := r.trust.stale[work{log, p.Code}]; why != "" {
			return fmt.Sprintf("policy %s: %s, so its stored work is done again", p.Name, why)
		}
	}
	if log.Format1 && r.trust.misread[point.Digest()] {
		return "some work from an earlier release gives other results when replayed, as when its input was misread, so it is done again"
	}
	return ""
}

func (r *run) remarkOnMachine(log *store.Log) {
	if there, here := log.Origin.Machine, r.Store.Origin.Machine; there != (origin.Machine{}) && !there.RoundsLike(here) {
		r.remark(fmt.Sprintf("some stored work is from a processor or build that rounds differently (%s; here: %s). "+
			"The results are as valid, but their digits may differ from those of a run on one machine", there, here))
	}
}

// checkStored finds the stored work that is stale: by the files of users' policies, and by replay.
func (r *run) checkStored(ctx context.Context) error {
	if r.Store == nil {
		return nil
	}
	r.trust.stale, r.trust.misread = map[work]string{}, map[string]bool{}
	r.compareFiles(origin.Code.ProgramChange)
	if r.Frozen {
		return nil
	}
	probes, whole := r.chooseProbes()
	if err := r.runProbes(ctx, probes); err != nil {
		return err
	}
	replayed, differs := map[work]bool{}, map[string]bool{}
	for _, p := range probes {
		if p.differs && p.record.Log.Format1 {
			r.trust.misread[p.point.Digest()] = true
		}
		for _, code := range codes(p.point) {
			w := work{p.record.Log, code}
			if replayed[w] = replayed[w] || p.played; p.differs {
				r.trust.stale[w], differs[code] = "it decides otherwise than when the work was stored", true
			}
		}
	}
	r.compareFiles(origin.Code.DataChange) // after the replays, which show what a policy writes
	for _, log := range r.Store.Logs {
		checked := map[string]origin.Code{}
		for code, files := range r.Store.Origin.Code {
			w := work{log, code}
			_, known := log.Origin.Code[code]
			switch {
			case r.trust.stale[w] != "":
			case !replayed[w] && (differs[code] || whole[w]):
				r.trust.stale[w] = "it may have changed"
			case replayed[w] && !known:
				checked[code] = files
			}
		}
		if len(checked) > 0 {
			if err := r.Store.Vouch(log, origin.Origin{Code: checked}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *run) compareFiles(change func(now, was origin.Code) string) {
	for _, log := range r.Store.Logs {
		for code, now := range r.Store.Origin.Code {
			was, known := log.Origin.Code[code]
			switch name := change(now, was); {
			case !known && !log.Format1:
				r.trust.stale[work{log, code}] = "what it was made of is not on record"
			case !known || name == "":
			case r.Frozen && code == config.GoCode: // a new release is always a new program
				r.remark("the folder's results are of the Go policies as they were when it was made")
			default:
				r.trust.stale[work{log, code}] = name + " has changed"
			}
		}
	}
}

// codes lists the users' code that a point runs.
func codes(point *experiment.Point) (all []string) {
	for _, p := range point.Policies {
		if p.Code != "" {
			all = append(all, p.Code)
		}
	}
	return all
}

// chooseProbes picks a few replications from each log with work of a user's policy.
// Format 1 kept no record of the code, nor of how the input was read. So each of its
// points is tried, and all of a work whose files are newer than its log: those are in whole.
func (r *run) chooseProbes() (probes []*probe, whole map[work]bool) {
	const budget = 8 // replications
	whole = map[work]bool{}
	for _, log := range r.Store.Logs {
		for code, files := range r.Store.Origin.Code {
			_, known := log.Origin.Code[code]
			whole[work{log, code}] = !known && log.Format1 && files.NewerThan(log.Written)
		}
	}
	type group struct {
		log   *store.Log
		point *experiment.Point // only in format 1
		codes string
	}
	groups := map[group][]*probe{}
	for i := range r.study.Points {
		point := &r.study.Points[i]
		own := codes(point)
		for first, record := range r.storedBlocks(point) {
			p, g := &probe{point: point, first: first, record: record}, group{log: record.Log, codes: fmt.Sprint(own)}
			switch {
			case r.doubt(point, record.Log) != "":
			case slices.ContainsFunc(own, func(code string) bool { return whole[work{record.Log, code}] }):
				r.remark("the folder is older than the files of your policies, and has no record of them, so its work is checked by replay")
				probes = append(probes, p)
			case record.Log.Format1:
				if g.point = point; groups[g] == nil {
					groups[g] = []*probe{p}
				}
			case own != nil:
				groups[g] = append(groups[g], p)
			}
		}
	}
	for _, all := range groups {
		share := max(1, budget/len(groups))
		count := min(share, len(all))
		for i := range count {
			p := all[i*(len(all)-1)/max(count-1, 1)]
			p.replications, probes = share/count, append(probes, p)
		}
	}
	slices.SortStableFunc(probes, func(a, b *probe) int { return cmp.Compare(a.point.Digest(), b.point.Digest()) })
	return probes, whole
}
