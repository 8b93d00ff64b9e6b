package study_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/desim/desim/study"
)

// traits are one flight's, with the cost written out from its definition.
type traits struct{ weight, first, second, slack, cost, rate float64 } // the curve's slope changes at 4 minutes

func drawTraits(t *rapid.T) traits {
	among := func(name string, values ...float64) float64 { return rapid.SampledFrom(values).Draw(t, name) }
	return traits{among("weight", 1, 0.5, 3), among("first", 1, 0, 3), among("second", 1, 0, 4), among("slack", 0, 3, 8), among("cost", 0, 7, 30), among("rate", 0, 2)}
}

func (f traits) settings(flight int) []string {
	key := fmt.Sprintf("flights.list.%d.", flight+1)
	return []string{
		fmt.Sprint(key+"weight=", f.weight), fmt.Sprintf("%sdelay_cost=[[4, %v], [5, %v]]", key, 4*f.first, 4*f.first+f.second),
		fmt.Sprintf("%sconnections=[{slack=%v, cost=%v, rate=%v}]", key, f.slack, f.cost, f.rate),
	}
}

func (f traits) of(threshold, delay, extra float64) float64 {
	late := delay + extra
	cost := threshold + delay + f.first*min(late, 4) + f.second*max(late-4, 0) - late
	if late > f.slack+1e-9 {
		cost += f.cost + f.rate*(late-f.slack)
	}
	return f.weight * cost
}

// tryAll visits the total and the worst cost of every order of the flights and choice of
// routes, with each flight in its route's earliest free slot.
func tryAll(slots [][]float64, rows []row, cost func(flight, route int, time float64) float64, visit func(total, worst float64)) {
	taken, placed := map[[2]int]bool{}, make([]bool, len(rows))
	var from func(count int, total, worst float64)
	from = func(count int, total, worst float64) {
		if count == len(rows) {
			visit(total, worst)
		}
		for n := range rows {
			for r := 0; r < len(slots) && !placed[n]; r++ {
				k, _ := slices.BinarySearch(slots[r], rows[n].number("scheduled")-1e-9)
				for taken[[2]int{r, k}] {
					k++
				}
				if k < len(slots[r]) && rows[n][fmt.Sprint("threshold_r", r)] != "" {
					c := cost(n, r, slots[r][k])
					taken[[2]int{r, k}], placed[n] = true, true
					from(count+1, total+c, max(worst, c))
					taken[[2]int{r, k}], placed[n] = false, false
				}
			}
		}
	}
	from(0, 0, math.Inf(-1))
}

// The expected values are by brute force, on curves that are convex or not.
func TestOptimaAreExactWhateverLatenessCosts(t *testing.T) {
	file := write(t, "replications = 1\npolicies = ['fio', 'vcg', 'hybrid', 'minimax', 'po']\npolicy.hybrid.every = 60\nflights.alpha = 2")
	rapid.Check(t, func(t *rapid.T) {
		w := drawWorld(t)
		flights := rapid.SliceOfN(rapid.Custom(drawTraits), w.flights, w.flights).Draw(t, "traits")
		extra := make([]float64, len(w.slots))
		for r := range extra {
			_, text, _ := strings.Cut(w.settings[r], "extra_time=")
			_, _ = fmt.Sscanf(text, "%f", &extra[r])
		}
		for n, f := range flights {
			w.settings = append(w.settings, f.settings(n)...)
		}
		s, err := study.Load(file, w.settings...)
		if err != nil {
			t.Fatal(err)
		}
		var table bytes.Buffer
		if _, err := s.Run(t.Context(), study.Options{Flights: &table}); errors.Is(err, study.ErrBadInput) && strings.Contains(err.Error(), "too few slots") {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		rows := slices.Collect(slices.Chunk(parseRows(t, &table), w.flights))
		truly := func(n, r int, time float64) float64 {
			return flights[n].of(rows[0][n].number(fmt.Sprint("threshold_r", r)), time-rows[0][n].number("scheduled"), extra[r])
		}
		toPO := func(n, r int, time float64) float64 {
			public := flights[n]
			public.cost, public.rate = 0, 0
			return public.of(2*extra[r], time-rows[0][n].number("scheduled"), extra[r])
		}
		for p, cost := range []func(int, int, float64) float64{truly, truly, truly, truly, toPO} {
			total, worst := 0.0, math.Inf(-1)
			for n, r := range rows[p] {
				route := int(r["route"][1] - '0')
				near(t, "a flight's cost", r.number("cost"), truly(n, route, r.number("slot")), 1e-9)
				total, worst = total+cost(n, route, r.number("slot")), max(worst, cost(n, route, r.number("slot")))
			}
			policy := rows[p][0]["policy"]
			tryAll(w.slots, rows[0], cost, func(otherTotal, otherWorst float64) {
				better := otherTotal < total-1e-7
				if policy == "minimax" {
					better = otherWorst < worst-1e-7 || better && otherWorst < worst+1e-10
				}
				if better {
					t.Fatalf("%s has total %v and worst %v, but %v and %v can be had", policy, total, worst, otherTotal, otherWorst)
				}
			})
		}
	})
}

// By hand: the other assignments leave a flight with 150 or more.
func TestFigure1UnderMinimax(t *testing.T) {
	rows := assignments(t, "figure1.toml", "policies=['minimax']")
	near(t, "the total", rows[0].number("cost")+rows[1].number("cost"), 250, 0)
	near(t, "the worst", max(rows[0].number("cost"), rows[1].number("cost")), 145, 0)
}

// By hand: A's turns come at 0.1, 0.3, … 0.9, and B's at 0.25 and 0.75; with weight 5, at 0.05 and 0.15.
func TestProportionalTakesTurnsByWeight(t *testing.T) {
	file := write(t, "replications = 1\npolicies = ['proportional']\nroutes.a.headway = 1\nflights.count = 7\noperators = {A = {flights = 5}, B = {flights = 2}}")
	for want, settings := range map[string][]string{"ABAAABA": nil, "BABAAAA": {"operators.B.weight=5"}} {
		order := make([]byte, 7)
		for _, r := range assignments(t, file, settings...) {
			order[int(r.number("slot"))-1] = r["operator"][0]
		}
		if string(order) != want {
			t.Errorf("got %s, want %s", order, want)
		}
	}
}

// tenFlights is a test case of Hotspot (github.com/andygaspar/Hotspot), in which delay costs its square.
func tenFlights() string {
	text := "replications = 1\nroutes.a.slots = [0, 2, 4, 6, 8, 10, 12, 14, 16, 18]\n[flights]\ndelay_cost = ["
	for late := 1; late <= 18; late++ {
		text += fmt.Sprintf("[%d, %d], ", late, late*late)
	}
	text += "]\nlist = ["
	for n, weight := range []float64{0.777623, 1.324494, 1.227124, 0.73164, 0.679926, 1.449107, 1.293713, 1.270367, 1.780963, 1.110962} {
		text += fmt.Sprintf("{scheduled = %d, operator = '%c', weight = %v}, ", n, "AACCBCACCC"[n], weight)
	}
	return text + "]\n"
}

// The expected values are from SciPy's linear_sum_assignment.
func TestTenFlightsWithQuadraticCosts(t *testing.T) {
	point := run(t, write(t, tenFlights()), "policies=['rbs', 'fio', 'vcg']")
	near(t, "rbs", point.Policy("rbs").Cost.Mean, 372.7154, 5e-5)
	near(t, "fio", point.Policy("fio").Cost.Mean, 325.0051, 5e-5)
	for i, want := range []float64{223.265, 0, 153.965} {
		operator := point.Policy("vcg").Operators[i]
		near(t, operator.Name+"'s payment", operator.Payment.Mean*float64(operator.Flights), want, 5e-4)
	}
}

// By hand: of the slots at 1 and 11, the second flight saves 100 in the first, which costs the other 20.
func TestAPolicyHeedsOnlyTheConnectionsThatItIsTold(t *testing.T) {
	file := write(t, `replications = 1
		policies = ["fio", "blind", "po"]
		policy.blind = { kind = "fio", told = "thresholds" }
		routes.a.slots = [1, 11]
		flights.list = [{ scheduled = 0, weight = 2, operator = "A" }, { scheduled = 0, operator = "B", connections = [{ slack = 5, cost = 100 }] }]`)
	for policy, want := range map[string]float64{"fio": 23, "blind": 113, "po": 113} {
		near(t, policy, run(t, file).Policy(policy).Cost.Mean, want, 0)
	}
	near(t, "fio, told a twentieth of it", run(t, file, "operators.B.exaggeration=0.05").Policy("fio").Cost.Mean, 113, 0)
}

// By symmetry, each of three like flights has the mean of the three slots.
func TestNoRowIsFavouredAmongEqualOptima(t *testing.T) {
	file := write(t, `replications = 2000
		policies = ["fio", "minimax", "proportional"]
		routes.a.headway = 10
		flights.delay_cost = [[10, 10], [20, 50]]
		flights.list = [{ scheduled = 0, operator = "A" }, { scheduled = 0, operator = "B" }, { scheduled = 0, operator = "C" }]`)
	for _, policy := range run(t, file).Policies {
		for _, operator := range policy.Operators {
			near(t, policy.Name+": "+operator.Name, operator.GroundDelay.Mean, 20, 4*math.Sqrt(200.0/3/2000))
		}
	}
}

func TestTraitsMoveNoOtherDraw(t *testing.T) {
	plain := assignments(t, "base.toml", "replications=2")
	for i, r := range assignments(t, "base.toml", "replications=2", `flights.weight={dist="uniform", min=1, max=3}`, "flights.connections=[{slack=9, cost=50, chance=0.5}]") {
		for _, column := range []string{"alpha", "submitted", "order", "threshold_north"} {
			if r[column] != plain[i][column] {
				t.Fatalf("row %d: %s is %s with the traits, and %s without", i+1, column, r[column], plain[i][column])
			}
		}
	}
}
