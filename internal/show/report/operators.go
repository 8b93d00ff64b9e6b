package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

// operatorTable has a row for each of a point's operators, the largest first.
func operatorTable(point *results.Point) *table {
	const most = 40
	operators := point.Policies[0].Operators
	if len(operators) < 2 {
		return nil
	}
	order := make([]int, len(operators))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(operators[b].Flights, operators[a].Flights) })
	t := &table{Labels: 1}
	if len(order) > most {
		t.Caption, order = fmt.Sprintf("The %d largest of %s.", most, view.Count(len(order), "operator")), order[:most]
	}
	t.column("", "operator")
	t.column("", "flights")
	hasDay := operators[0].Flown != nil
	if hasDay {
		t.column("", "flown")
	}
	for _, group := range []string{view.UnitAt(point).Heading("cost a flight"), "ground delay (min)"} {
		for _, policy := range point.Policies {
			t.column(group, policy.Name)
		}
	}
	charging := slices.DeleteFunc(slices.Clone(point.Policies), func(p results.Policy) bool { return !view.Charges(p) })
	for _, policy := range charging {
		t.column(view.UnitAt(point).Heading("payment"), policy.Name)
	}
	if len(charging) > 0 {
		t.Caption = strings.TrimSpace(t.Caption + " Payments are for each flight. They are transfers, and are not in the costs.")
	}
	for _, o := range order {
		var costs, delays, payments []string
		for _, policy := range charging {
			payments = append(payments, paymentCell(policy.Operators[o]))
		}
		for _, policy := range point.Policies {
			cost, delay := absent, absent
			if op := policy.Operators[o]; !hasDay || view.Flown(op) > 0 {
				cost, delay = fixed(op.Cost.Mean, 1), fixed(op.GroundDelay.Mean, 1)
			}
			costs, delays = append(costs, cost), append(delays, delay)
		}
		labels := []string{operators[o].Name, view.Thousands(operators[o].Flights)}
		if hasDay {
			labels = append(labels, fixed(view.Flown(operators[o]), 1))
		}
		t.Rows = append(t.Rows, slices.Concat(labels, costs, delays, payments))
	}
	return t
}

// split is what one operator bears a flight, with any payment, and what all the others do.
func split(policy *results.Policy, name string) (own *results.Estimate, rest float64) {
	flights := 0.0
	for _, op := range policy.Operators {
		if op.Name == name {
			own = new(borne(op))
		} else {
			rest, flights = rest+borne(op).Mean*view.Flown(op), flights+view.Flown(op)
		}
	}
	return own, rest / cmp.Or(flights, 1)
}

// flies reports whether an operator has figures a flight: a day may cancel all of its flights.
func flies(policy *results.Policy, name string) bool {
	return !slices.ContainsFunc(policy.Operators, func(op results.Operator) bool { return op.Name == name && op.Flown != nil && *op.Flown == 0 })
}

// sweptOperatorTable shows what the operator whose key is swept gains, and the others lose.
func sweptOperatorTable(study *results.Study) *table {
	name := view.SweptOperator(study)
	if name == "" || len(view.Ran(study)[0].Policies[0].Operators) < 2 {
		return nil
	}
	t := newPointTable(study)
	t.Caption = view.UnitOf(study).Heading("Cost a flight") + ", for " + name + " and for the rest."
	if charging := view.Charging(study); len(charging) > 0 {
		t.Caption += " Under " + view.Listed(charging, "and") + " this table adds their payments, which are transfers."
	}
	for _, policy := range view.Policies(study) {
		t.addPolicy(policy, name, policy, func(p *results.Policy) string {
			own, _ := split(p, name)
			if own == nil || !flies(p, name) {
				return absent
			}
			return fixed(own.Mean, 2)
		})
		t.addPolicy(policy, "rest", policy, func(p *results.Policy) string {
			_, rest := split(p, name)
			return fixed(rest, 2)
		})
	}
	return t.table
}

// sweptOperatorFindings say which value suits that operator best, where there is one line to say it of.
func sweptOperatorFindings(study *results.Study) []string {
	name := view.SweptOperator(study)
	if name == "" || len(study.Sweeps) > 1 || study.Points[0].Case != "" || view.Failures(study) != nil ||
		slices.ContainsFunc(study.Points, func(p results.Point) bool { return !flies(&p.Policies[0], name) }) {
		return nil
	}
	var sentences []string
	for p, policy := range study.Points[0].Policies {
		terms := policy.Name
		if view.Charges(policy) {
			terms += ", counting payments"
		}
		ownCost := func(point results.Point) *results.Estimate {
			own, _ := split(&point.Policies[p], name)
			return own
		}
		byCost := func(a, b results.Point) int { return cmp.Compare(ownCost(a).Mean, ownCost(b).Mean) }
		best, worst := slices.MinFunc(study.Points, byCost), slices.MaxFunc(study.Points, byCost)
		gain := ownCost(worst).Mean - ownCost(best).Mean
		// The two are not compared in pairs, so this asks for more than it needs to.
		if margin := orZero(ownCost(best).CI95) + orZero(ownCost(worst).CI95); gain <= margin+view.Negligible {
			sentences = append(sentences, fmt.Sprintf("Under %s, no value is clearly better for %s.", terms, name))
			continue
		}
		_, restAtBest := split(&best.Policies[p], name)
		_, restAtWorst := split(&worst.Policies[p], name)
		direction := "more"
		if restAtBest < restAtWorst {
			direction = "less"
		}
		sentences = append(sentences, fmt.Sprintf("Under %s, %s pays least at %s: %s %s a flight less than at %s, while the rest pay %s %s.",
			terms, name, keyed(study, best.Settings[0]), fixed(gain, 2), view.UnitOf(study), worst.Settings[0].Label(), fixed(math.Abs(restAtBest-restAtWorst), 2), direction))
	}
	return sentences
}

// keyed is a swept value, after its key's words if it has any.
func keyed(study *results.Study, setting results.Setting) string {
	if term := view.TermIn(study, setting.Key); term.Words != setting.Key {
		return term.Words + " = " + setting.Label()
	}
	return setting.Label()
}
