package operator

import (
	"math"

	"github.com/desim/desim/internal/draw"
)

// Draw learns one replication's α, ε and submission time for each flight, and its late news.
func (o *Operator) Draw(seed int64, replication int) {
	root := draw.Replication(seed, replication)
	o.drawAlphas(root.For(draw.Alpha))
	if o.config.NoiseSD > 0 { // ε is the negative of a shock to utility
		root.For(draw.Noise).SubtractGumbels(draw.Shock(o.config.NoiseSD), o.numbers, o.thresholds, len(o.config.Routes))
	}
	o.drawTimes(root)
	if o.beliefs != nil {
		o.drawNews(root)
	}
}

// drawAlphas sets each α, and the thresholds before noise and news.
func (o *Operator) drawAlphas(alphas draw.Stream) {
	for i := range o.accounts {
		flight, thresholds := &o.config.Flights[i], o.Thresholds(i)
		alpha := alphas.Draw(flight.Alpha, flight.Number)
		o.accounts[i].Alpha = alpha
		for r := range thresholds {
			thresholds[r] = alpha * o.config.Routes[r].ExtraTime
		}
		for r, cost := range flight.Costs {
			if !math.IsNaN(cost) {
				thresholds[r] = cost
			}
		}
	}
}

func (o *Operator) drawTimes(root draw.Stream) {
	byFlight, byOperator := root.For(draw.FlightTime), root.For(draw.OperatorTime)
	for i := range o.accounts {
		if flight := &o.config.Flights[i]; o.config.Together {
			o.accounts[i].Submit = byOperator.Draw(flight.Submit, o.config.Number)
		} else {
			o.accounts[i].Submit = byFlight.Draw(flight.Submit, flight.Number)
		}
	}
}
