package policies

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// Settings are the keys of a policy's [policy.NAME] table. Each method returns
// the fallback if the key is absent. A value of the wrong type, or a key that
// the Maker never asks for, is reported to the user: the Maker need not check.
type Settings interface {
	Has(key string) bool
	Number(key string, fallback float64) float64
	Integer(key string, fallback int) int
	Text(key, fallback string) string
	Bool(key string, fallback bool) bool
	// Refuse reports a key as wrong; the message should say how to mend it.
	Refuse(key, message string)
}

// A Maker makes a policy from its settings. It is called once to check them,
// then by each worker, so it should be quick.
type Maker func(Settings) Policy

// A Kind is a policy that scenarios can name.
type Kind struct {
	Name  string
	About string // a line for desim -list
	Make  Maker
}

var (
	registry sync.Mutex
	taken    = []string{"fio", "fsfa", "po", "rbs", "hybrid"}
	kinds    = []Kind{
		{"fio", "full information optimal: least total cost, told thresholds", newFIO},
		{"fsfa", "first submitted, first assigned: each flight's cheapest free slot", newFSFA},
		{"po", "parametric optimal: least total cost, told only α", newPO},
		{"rbs", "ration by schedule, today's rule: in schedule order, each flight's cheapest free slot", newRBS},
		{"hybrid", "least total cost for those waiting, after each batch or every so many minutes", newHybrid},
		{"vcg", "as fio, but each operator pays what its flights cost the others, so that lying does not pay", newVCG},
		{"rbd", "ration by distance: as rbs, but the flights that are longest en route go first", newRBD},
		{"minimax", "least cost to the worst-off flight, then least total cost", newMinimax},
		{"proportional", "operators take turns, in proportion to their flights' total weight", newProportional},
	}
)

// Register adds a kind of policy. It panics if the name is empty, or in any letter
// case is already registered or is fio, fsfa, po, rbs or hybrid. It takes the place
// of any other built-in policy of that name, as a release may add some.
func Register(name, about string, maker Maker) {
	registry.Lock()
	defer registry.Unlock()
	same := func(other string) bool { return strings.EqualFold(other, name) }
	if name == "" || slices.ContainsFunc(taken, same) {
		panic(fmt.Sprintf("policies: cannot register %q: the name is empty or taken", name))
	}
	kinds = slices.DeleteFunc(kinds, func(k Kind) bool { return same(k.Name) })
	kinds, taken = append(kinds, Kind{name, about, maker}), append(taken, name)
}

// Kinds lists the built-in policies, then the registered ones.
func Kinds() []Kind {
	registry.Lock()
	defer registry.Unlock()
	return slices.Clone(kinds)
}
