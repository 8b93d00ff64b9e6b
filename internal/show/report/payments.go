package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

func paymentCell(op results.Operator) string {
	if op.Payment == nil {
		return absent
	}
	return fixed(op.Payment.Mean, 1)
}

// borne is an operator's cost with its payment. The interval allows for any correlation between the two.
func borne(op results.Operator) results.Estimate {
	if op.Payment == nil {
		return op.Cost
	}
	return results.Estimate{Mean: op.Cost.Mean + op.Payment.Mean, CI95: new(orZero(op.Cost.CI95) + orZero(op.Payment.CI95))}
}

// meanPayment is over all flights.
func meanPayment(policy *results.Policy) float64 {
	total, flights := 0.0, 0
	for _, op := range policy.Operators {
		if flights += op.Flights; op.Payment != nil {
			total += op.Payment.Mean * float64(op.Flights)
		}
	}
	return total / float64(max(flights, 1))
}

// paymentTable has a row for each of several points. One point's payments are in its operators' table.
func paymentTable(study *results.Study) *table {
	const most = 6
	charging := view.Charging(study)
	if len(study.Points) == 1 || len(charging) == 0 {
		return nil
	}
	var operators []string
	for _, point := range view.Ran(study) {
		for _, op := range point.Policies[0].Operators {
			if len(operators) <= most && !slices.Contains(operators, op.Name) {
				operators = append(operators, op.Name)
			}
		}
	}
	t := newPointTable(study)
	if t.Caption = view.UnitOf(study).Heading("Payment a flight") + ". A payment is a transfer, and is not in the total cost."; len(operators) > most {
		t.Caption, operators = t.Caption+" The CSV output has each operator's.", nil
	}
	for _, policy := range charging {
		t.addPolicy(policy, "all flights", policy, func(p *results.Policy) string { return fixed(meanPayment(p), 1) })
		for _, name := range operators {
			t.addPolicy(policy, name, policy, func(p *results.Policy) string {
				if i := slices.IndexFunc(p.Operators, func(op results.Operator) bool { return op.Name == name }); i >= 0 {
					return paymentCell(p.Operators[i])
				}
				return absent
			})
		}
	}
	return t.table
}

func paymentFindings(study *results.Study) (sentences []string) {
	for _, name := range view.Charging(study) {
		low, high := math.Inf(1), math.Inf(-1)
		for i := range study.Points {
			if policy := study.Points[i].Policy(name); policy != nil {
				low, high = min(low, meanPayment(policy)), max(high, meanPayment(policy))
			}
		}
		amount := fixed(high, 1)
		if fixed(low, 1) != amount {
			amount = "from " + fixed(low, 1) + " to " + amount
		}
		sentences = append(sentences, fmt.Sprintf(
			"Under %s operators also pay %s %s a flight on average. Payments are transfers, so the policies' costs and their order leave them out.", name, amount, view.UnitOf(study)))
	}
	return sentences
}
