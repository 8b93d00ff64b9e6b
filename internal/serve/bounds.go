package serve

import (
	"fmt"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/read/tree"
	"github.com/desim/desim/internal/show/view"
)

// A name is a value that picks a file, or may. A request can keep those that the command line gave, and add none.
type name struct {
	key, value string
	policy     bool // it is a policy's setting
}

// namesIn looks at a document as the loader will, with every overlay laid, so no spelling of a key gets past it.
func namesIn(doc *tree.Value) (names []name) {
	spell := func(v *tree.Value) string {
		if v == nil {
			return ""
		}
		return v.Inline()
	}
	// Each is named with those before it, which say where it is looked for.
	place := spell(doc.Get("directory"))
	if place != "" {
		names = append(names, name{key: "directory", value: place})
	}
	for _, key := range []string{"file", "member", "sheet"} {
		v := doc.Get("flights").Get(key)
		if place += "\n" + spell(v); v != nil {
			names = append(names, name{key: "flights." + key, value: place})
		}
	}
	// There is no knowing what a user's policy makes of a text.
	for _, policy := range keysOf(doc.Get("policy")) {
		settings := doc.Get("policy").Get(policy)
		for _, key := range keysOf(settings) {
			if v := settings.Get(key); holdsText(v) && !isDesims(key, v) {
				path := tree.Key([]string{"policy", policy, key})
				names = append(names, name{key: strings.ToLower(path), value: spell(settings.Get("kind")) + "\n" + v.Inline(), policy: true})
			}
		}
	}
	return names
}

// isDesims reports whether a policy's setting is one that desim reads and checks itself.
func isDesims(key string, v *tree.Value) bool {
	among := func(word string, words ...string) bool { return tree.IndexFold(words, word) >= 0 }
	return among(key, "kind", "routes") || among(key, "told") && among(v.Raw(), "connections", "thresholds")
}

func keysOf(v *tree.Value) []string {
	if v == nil {
		return nil
	}
	return v.Keys()
}

func holdsText(v *tree.Value) bool {
	return v.Is(tree.TextKind) || slices.ContainsFunc(v.Items(), holdsText) ||
		slices.ContainsFunc(v.Keys(), func(key string) bool { return holdsText(v.Get(key)) })
}

func (n name) refusal() error {
	problem := "the live page cannot name a file, a folder or a part of one"
	if n.policy {
		problem = "the live page cannot give a policy text, which might name a file or a program"
	}
	return &tree.KeyError{Key: n.key, Problem: problem + "; start desim again with it in the scenario or after -set"}
}

// A run may be this large, or headroom times as large as the study that the command line gave.
const (
	maxPoints  = 1000
	maxFlights = 10_000 // at one point
	maxPlays   = 1e10   // of a flight under a policy
	headroom   = 2
)

const runItYourself = "ask for less, or run the page's command in a terminal"

// checkPoints stops a huge sweep before it has been read. Nothing bounds the start, which has no start of its own.
func (l *loaded) checkPoints(start *loaded) error {
	if start == nil {
		return nil
	}
	if most := max(maxPoints, headroom*len(start.points)); len(l.points) > most {
		return &tree.KeyError{Key: "sweep", Problem: fmt.Sprintf("the live page runs at most %s points; %s", view.Thousands(most), runItYourself)}
	}
	return nil
}

func (l *loaded) checkSize(start *loaded) error {
	if start == nil {
		return nil
	}
	flights, plays := l.size()
	startFlights, startPlays := start.size()
	if most := max(maxFlights, headroom*startFlights); flights > most {
		return input.Bad(&tree.KeyError{Key: "flights", Problem: fmt.Sprintf("the live page runs at most %s flights; %s", view.Thousands(most), runItYourself)})
	}
	if most := max(maxPlays, headroom*startPlays); plays > most {
		return input.Bad(fmt.Errorf("flights × policies × replications, with any game's budget, come to %.3g, past the live page's limit of %.3g; %s", plays, most, runItYourself))
	}
	return nil
}

// size is the most flights at a point, and how often a flight is played in all.
func (l *loaded) size() (flights int, plays float64) {
	for _, point := range l.Points {
		times := float64(point.Replications)
		if point.Game != nil {
			times += float64(point.Game.Budget)
		}
		flights = max(flights, point.Fleet.Count)
		plays += times * float64(point.Fleet.Count*len(point.Policies))
	}
	return flights, plays
}
