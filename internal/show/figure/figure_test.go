package figure

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/desim/desim/airspace"
	"github.com/desim/desim/internal/show/chart"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

var everyMinute = airspace.Spaced(0, 1)

// texts reads an SVG, which must be well formed and hold only drawing.
func texts(t *testing.T, svg []byte) []string {
	t.Helper()
	var found []string
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if !slices.Contains([]string{"svg", "g", "path", "text"}, token.Name.Local) {
				t.Fatalf("the SVG has a <%s>", token.Name.Local)
			}
		case xml.CharData:
			if text := strings.TrimSpace(string(token)); text != "" {
				found = append(found, text)
			}
		}
	}
}

// words is the caption and the text of each figure, by name. It spares the slow PNG.
func words(t *testing.T, study *results.Study, timeline *history.Timeline) map[string]string {
	t.Helper()
	s := &source{study, timeline, view.Lines(study), view.Minutes, view.Policies(study)}
	all := map[string]string{}
	for _, f := range figures {
		d := f.draw(s)
		if d == nil {
			continue
		}
		svg, err := chart.SVG(d.picture, chart.FigureWidth)
		if err != nil {
			t.Fatal(err)
		}
		if bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) {
			t.Errorf("%s has a number that is not finite", f.name)
		}
		if len(svg) > 1<<20 || d.picture.Height(chart.FigureWidth) > 3*chart.FigureWidth {
			t.Errorf("%s has %d bytes and is %.0f points high", f.name, len(svg), d.picture.Height(chart.FigureWidth))
		}
		all[f.name] = strings.Join(slices.Concat(d.caption, texts(t, svg)), "|") + "|"
	}
	return all
}

func wantWords(t *testing.T, got, want map[string]string) {
	t.Helper()
	for name, text := range want {
		if !strings.Contains(got[name], text) {
			t.Errorf("%s lacks %q in %q", name, text, got[name])
		}
	}
}

func filesOf(t *testing.T, figures []Figure) map[string][]byte {
	t.Helper()
	files, err := Files(figures)
	if err != nil {
		t.Fatal(err)
	}
	byName := map[string][]byte{}
	for _, f := range files {
		byName[f.Name] = f.Data
	}
	return byName
}

func TestDrawGivesEveryFormatAndTheSameBytes(t *testing.T) {
	p := plan{cases: []string{"a", "b"}, key: "noise.sd", values: []string{"0", "1", "2"}, roles: []string{"all"}, operators: numbered("op", 2)}
	study := func() *results.Study {
		s := p.study()
		for i := range s.Points {
			s.Points[i].Lateness = true
			for k := range s.Points[i].Policies {
				policy := &s.Points[i].Policies[k]
				policy.WaitingCost = &policy.Cost
			}
		}
		return s
	}
	first, err := Draw(study(), withDay(p.timeline(12, everyMinute)))
	if err != nil {
		t.Fatal(err)
	}
	firstFiles := filesOf(t, first)
	var names []string
	for _, f := range first {
		names = append(names, f.Name)
		image, err := png.DecodeConfig(bytes.NewReader(firstFiles[f.Name+".png"]))
		if err != nil || image.Width != 7*300 || len(texts(t, f.SVG)) == 0 || f.Title == "" || f.Caption == "" {
			t.Errorf("%s is incomplete: %d pixels wide, error %v", f.Name, image.Width, err)
		}
	}
	// These players choose only their times.
	if want := slices.DeleteFunc(Names(), func(name string) bool { return strings.Contains(name, "exaggeration") }); !slices.Equal(names, want) {
		t.Errorf("drew %v, want %v", names, want)
	}
	second, err := Draw(study(), withDay(p.timeline(12, everyMinute)))
	if err != nil || !maps.EqualFunc(firstFiles, filesOf(t, second), bytes.Equal) {
		t.Errorf("a second drawing differs; error %v", err)
	}
}

func TestStudiesOfEveryShape(t *testing.T) {
	three := []string{"2", "0", "1"}
	flat := func(cost float64) func(int, int) float64 { return func(int, int) float64 { return cost } }
	type want = map[string]string
	for name, test := range map[string]struct {
		plan
		want want
	}{
		"one point":       {plan{theory: true}, want{"ratio": "|1.015 ± 0.005|", "routes": "|fsfa: 2|"}},
		"one replication": {plan{once: true, key: "k", values: three}, want{"ratio": "no interval"}},
		"one policy":      {plan{policies: []string{"po"}, cases: numbered("S", 2)}, want{"ratio": "|total cost (min)|"}},
		"no ratios": {plan{noRatios: true, cases: numbered("S", 2), key: "k", values: three},
			want{"ratio": "cost of fio (min)", "grid": "po − fsfa (min)"}},
		"unsorted":     {plan{cases: numbered("S", 2), key: "noise.sd", values: three}, want{"grid": "|0|1|2|", "routes": "private noise, σ in minutes"}},
		"named values": {plan{key: "dist", values: []string{`"even"`, `{"a":1}`}, theory: true}, want{"ratio": `|even|{"a":1}|`}},
		"seeds":        {plan{key: "seed", values: three}, want{"ratio": "Whiskers"}},
		"theory":       {plan{key: "k", values: three, theory: true}, want{"ratio": relaxedLabel, "routes": relaxedLabel}},
		"constant":     {plan{cases: numbered("S", 2), key: "k", values: []string{"1", "1"}, cost: flat(5), once: true}, nil},
		"all zero":     {plan{cases: numbered("S", 2), cost: flat(0), noRatios: true}, nil},
		"tiny":         {plan{policies: []string{"po"}, key: "k", values: []string{"1e-9", "2e-9"}, cost: flat(1e-9)}, want{"ratio": "|1.2e−9|"}},
		"huge":         {plan{policies: []string{"po"}, key: "k", values: []string{"1e18", "1000000000000000128"}, cost: flat(1e18)}, nil},
		"many decades": {plan{key: "k", values: []string{"1e-9", "1", "1e18"}}, want{"ratio": "|1e−9|"}},
		"crowded": {plan{policies: numbered("p", 64), routes: numbered("r", 64)},
			want{"ratio": "Of 64 policies, 8 are shown", "routes": "Of 64 routes, 12 are shown"}},
		"long sweep": {plan{key: "k", values: numbered("", 100_000)}, want{"ratio": "Of 100,000 values of k, 200 are shown"}},
		"many cases": {plan{cases: numbered("S", 100), key: "k", values: numbered("", 100)},
			want{"ratio": "Of 100 cases, 12 are shown", "grid": "Of 100 values of k, 60 are shown"}},
	} {
		t.Run(name, func(t *testing.T) { wantWords(t, words(t, test.study(), nil), test.want) })
	}
}

func TestPointsMayDiffer(t *testing.T) {
	study := plan{key: "k", values: numbered("", 3), cases: numbered("S", 2)}.study()
	other := plan{key: "k", values: []string{"2"}, cases: []string{"S1"}, policies: []string{"mine"}, routes: []string{"east"}}
	study.Points[1] = other.study().Points[0]
	wantWords(t, words(t, study, nil), map[string]string{"ratio": "|mine|", "routes": "S1: east"})
	if got := words(t, study, nil)["routes"]; strings.Contains(got, "S2: east") {
		t.Errorf("a case has a panel for a route that it lacks: %s", got)
	}
}

func TestCrossoverIsLabelledWithItsInterval(t *testing.T) {
	study := plan{key: "k", values: []string{"0", "0.1", "0.2"}}.study()
	study.Crossovers = []results.Crossover{{Key: "k", A: "po", B: "fsfa", At: 0.0912, Low: new(0.088), High: new(0.0951)}}
	wantWords(t, words(t, study, nil), map[string]string{"ratio": "fsfa overtakes po at 0.091 (0.088 to 0.096)"}) // rounded outward
	study.Crossovers[0].Bracket = true
	wantWords(t, words(t, study, nil), map[string]string{"ratio": "fsfa overtakes po at about 0.091 ("})
	study.Crossovers[0].Bracket = false
	study.Crossovers[0].Low, study.Crossovers[0].High = nil, nil
	wantWords(t, words(t, study, nil), map[string]string{"ratio": "|fsfa overtakes po at 0.0912|"})
}

func TestCrossoversAreLabelledInAnyOrder(t *testing.T) {
	study := plan{key: "k", values: []string{"0", "1"}}.study()
	study.Crossovers = []results.Crossover{{Key: "k", A: "fio", B: "fsfa", At: 0.8}, {Key: "k", A: "po", B: "fsfa", At: 0.2}}
	wantWords(t, words(t, study, nil), map[string]string{"ratio": "|fsfa overtakes po at 0.2|fsfa overtakes fio at 0.8|"})
}

func TestBaselinesThatDifferAreNamed(t *testing.T) {
	cases, values := numbered("S", 2), []string{`"x"`, `"y"`}
	for want, test := range map[string]struct {
		plan
		toPO []int // points
	}{
		"|S1 (baseline fio)|S2 (baseline po)|": {plan{cases: cases}, []int{1}},
		"|S2, baseline po|":                    {plan{cases: cases, key: "k", values: numbered("", 2)}, []int{2, 3}},
		"|S2, baselines fio, po|":              {plan{cases: cases, key: "k", values: values}, []int{3}},
	} {
		study := test.study()
		for _, i := range test.toPO {
			study.Points[i].Baseline = "po"
		}
		wantWords(t, words(t, study, nil), map[string]string{"ratio": want})
	}
}

func TestPoliciesThatNeverMeetShowTheirOwnCosts(t *testing.T) {
	study := plan{cases: []string{"a"}, policies: []string{"fio"}}.study()
	study.Points = append(study.Points, plan{cases: []string{"b"}, policies: []string{"po"}}.study().Points...)
	got := words(t, study, nil)
	wantWords(t, got, map[string]string{"ratio": "total cost of fio or po"})
	if got["grid"] != "" {
		t.Errorf("drew an empty grid: %s", got["grid"])
	}
}

func TestTimelines(t *testing.T) {
	daytime := plan{}.timeline(733, airspace.Spaced(600, 1))
	daytime.Clock = true
	for name, test := range map[string]struct {
		timeline *history.Timeline
		want     string
	}{
		"one flight":        {plan{}.timeline(1, airspace.Listed([]float64{55})), "|north (55)|"},
		"no slots":          {plan{}.timeline(3, airspace.Timetable{}), "|south (0)|"},
		"billions of slots": {plan{}.timeline(100, airspace.Spaced(0, 1e-9)), "|50 flights|"},
		"a far slot":        {plan{}.timeline(2, airspace.Spaced(0, 1e18)), "(2e18)|"},
		"times of day":      {daytime, "|12:00|"},
		"thinned":           {plan{}.timeline(100_000, everyMinute), "one flight in 50"},
		"crowded":           {plan{policies: numbered("p", 64), routes: numbered("r", 64)}.timeline(60, everyMinute), "Of 64 routes, 6 are shown"},
	} {
		t.Run(name, func(t *testing.T) {
			wantWords(t, words(t, plan{}.study(), test.timeline), map[string]string{"timeline": test.want})
		})
	}
}

func TestNamesStayText(t *testing.T) {
	for name, want := range map[string]string{
		"<script>": "<script>", "]]>": "]]>", "$x$": "$x$", `"&%s`: `"&%s`, "北ルート": "北ルート",
		"a\x00\n\x1b\uffff\xffb": "a\ufffd\ufffd\ufffd\ufffd\ufffdb", strings.Repeat("long", 5000): "…",
	} {
		p := plan{policies: []string{"fio", name}, routes: []string{name}, cases: []string{name, "b"}, key: name, values: numbered("", 2)}
		p.roles, p.operators = []string{name}, []string{name, "b"}
		got := words(t, p.study(), p.timeline(2, everyMinute))
		wantWords(t, got, map[string]string{"ratio": want, "grid": want, "routes": want, "timeline": want})
		wantWords(t, got, map[string]string{"race": want, "mix": want, "best-time": want, "operators": want})
	}
}

func TestSlotsBefore(t *testing.T) {
	listed := airspace.Listed([]float64{5, 5, 60})
	got := []int64{slotsBefore(&listed, 5), slotsBefore(&listed, 6), slotsBefore(&listed, 1e18), slotsBefore(&everyMinute, 1e12)}
	if want := []int64{0, 2, 3, 1e12 - 1}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
