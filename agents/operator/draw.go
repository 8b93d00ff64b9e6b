package operator

import (
	"math"
	"slices"

	"github.com/desim/desim/internal/draw"
)

// Draw learns one replication's α, ε and submission time for each flight, its late news, and what lateness costs it.
func (o *Operator) Draw(seed int64, replication int) {
	root := draw.Replication(seed, replication)
	o.drawAlphas(root.For(draw.Alpha))
	if o.config.NoiseSD > 0 { // ε is the negative of a shock to utility
		root.For(draw.Noise).SubtractGumbels(draw.Shock(o.config.NoiseSD), o.numbers, o.thresholds, len(o.config.Routes))
	}
	o.drawTimes(root)
	if o.lateness != nil {
		o.drawLateness(root)
	}
	if o.beliefs != nil {
		o.drawNews(seed, replication)
	}
}

// drawAlphas sets each α, and the thresholds before noise and news.
func (o *Operator) drawAlphas(stream draw.Stream) {
	alphas, thresholds, routes := o.alphas.Draw(stream), o.thresholds, len(o.config.Routes)
	for r := range routes {
		extraTime := o.config.Routes[r].ExtraTime
		for i, alpha := range alphas {
			thresholds[i*routes+r] = alpha * extraTime
		}
	}
	accounts := o.accounts[:len(alphas)]
	for i, alpha := range alphas {
		accounts[i].Alpha = alpha
	}
	for _, i := range o.costed {
		for r, cost := range o.config.Flights[i].Costs {
			if !math.IsNaN(cost) {
				thresholds[i*routes+r] = cost
			}
		}
	}
}

func (o *Operator) drawTimes(root draw.Stream) {
	purpose := draw.FlightTime
	if o.config.Together {
		purpose = draw.OperatorTime
	}
	for i, time := range o.times.Draw(root.For(purpose)) {
		o.accounts[i].Submit = time
	}
}

// prepareDraws gives each flight the place in a stream that its number says,
// so that its draws do not depend on who operates it.
func (o *Operator) prepareDraws() {
	flights, timePlaces := o.config.Flights, o.numbers
	if o.config.Together {
		timePlaces = slices.Repeat([]int32{int32(o.config.Number)}, len(flights))
	}
	o.alphas = draw.NewBatch(o.numbers, func(i int) draw.Dist { return flights[i].Alpha })
	o.times = draw.NewBatch(timePlaces, func(i int) draw.Dist { return flights[i].Submit })
}
