package report

import (
	"strings"
	"testing"

	"github.com/desim/desim/internal/show/figure"
	"github.com/desim/desim/results"
)

func pageFor(t *testing.T, name string) string {
	t.Helper()
	policy := results.Policy{Name: name, Cost: results.Estimate{Mean: 250}, Routes: []results.Route{{Name: name, Flights: 2}}}
	study := &results.Study{Name: name, Seed: 4711, Points: []results.Point{
		{Flights: 2, Replications: 1, Baseline: name, Policies: []results.Policy{policy}},
	}}
	figures := []figure.Figure{{Name: "ratio", Title: name, Caption: name, SVG: []byte("<svg/>")}}
	html, err := Page(study, figures, Source{Scenario: "name = " + name, Command: "desim -config " + name, Version: "9.8.7"})
	if err != nil {
		t.Fatal(err)
	}
	return string(html)
}

func TestPageLeadsWithFindingsAndEndsWithTheScenario(t *testing.T) {
	rest := pageFor(t, "storm")
	for _, part := range []string{
		"default-src 'none'", "<h1>storm</h1>", `id="findings"`, `<img src="data:image/svg`, "Figure 1.", "<table>", "250.0",
		"desim -config storm", "4711", "9.8.7", "name = storm",
	} {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Fatalf("%q is missing or out of order", part)
		}
	}
}

func TestPageKeepsNamesAsText(t *testing.T) {
	html := pageFor(t, `"></title></pre><script>alert(1)</script>`)
	if strings.Contains(html, "<script") || !strings.Contains(html, "&lt;script&gt;") {
		t.Errorf("the name is not escaped:\n%s", html)
	}
}

func TestPageShortensAHugeTable(t *testing.T) {
	whole := &table{}
	for range 70 {
		whole.column("group", "header")
	}
	for range 1000 {
		whole.Rows = append(whole.Rows, whole.Header)
	}
	part := shorten(whole)
	if len(part.Rows) != pageRows || len(part.Rows[0]) != pageColumns || part.Spans()[0].Columns != pageColumns {
		t.Errorf("kept %d rows of %d columns", len(part.Rows), len(part.Rows[0]))
	}
	if !strings.Contains(part.Note, "200 of 1,000 rows") || !strings.Contains(part.Note, "60 of 70 columns") {
		t.Errorf("the note is %q", part.Note)
	}
	if note := shorten(part.table).Note; note != "" {
		t.Errorf("a table that fits has the note %q", note)
	}
}
