package figure

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/desim/desim/internal/show/chart"
)

// levelText finds the start, the baseline, the size and the words of a text.
var levelText = regexp.MustCompile(`<text x="([-\d.]+)" y="([-\d.]+)"[^>]*font-size:([\d.]+)px[^>]*>([^<]*)<`)

func TestLongLabelsAreWrappedWithinBothWidths(t *testing.T) {
	const label = "news that comes during the window of planning, as the standard deviation σ in minutes, for each flight and for each of its routes"
	const title, name = "a case with a title that is far too long for one line", "a name of several words"
	panel := chart.Panel{Title: title, Paint: func(chart.Frame) {}}
	ch := &chart.Chart{
		X: chart.NumberAxis(chart.Interval(0, 1)), XLabel: "x " + label, YLabel: "y " + label,
		Legend: chart.Legend{chart.LineKey("legend "+label, chart.Styles[0])},
		Rows:   chart.Tile([]chart.Panel{panel, panel, panel}, 3, chart.ListAxis([]string{name, "b"}), 105),
	}
	for width, xLabels := range map[vg.Length]int{chart.FigureWidth: 1, chart.NarrowWidth: 3} {
		svg, err := chart.SVG(ch, width)
		if err != nil {
			t.Fatal(err)
		}
		all := strings.Join(texts(t, svg), " ")
		for want, times := range map[string]int{"x " + label: xLabels, "y " + label: 1, "legend " + label: 1, title: 3, name: xLabels} {
			if got := strings.Count(all, want); got != times {
				t.Errorf("at %v points, %q is there %d times, want %d", width, want, got, times)
			}
		}
	}
}

func TestNarrowFiguresCropNoText(t *testing.T) {
	long := strings.Repeat("several words ", 5)
	p := plan{cases: []string{long, "b"}, key: long, values: numbered("", 3), policies: []string{"fio", long}, roles: []string{long}, operators: numbered(long, 2)}
	drawn, err := Draw(p.study(), withDay(p.timeline(12, everyMinute)))
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range drawn {
		found := levelText.FindAllStringSubmatch(string(f.Narrow), -1)
		if len(found) != len(texts(t, f.Narrow)) || len(found) == 0 {
			t.Fatalf("%s: only %d texts were read", f.Name, len(found))
		}
		for _, text := range found {
			x, _ := strconv.ParseFloat(text[1], 64)
			size, _ := strconv.ParseFloat(text[3], 64)
			if end := vg.Length(x) + (chart.Pen{Size: vg.Length(size)}).Width(text[4]); x < 0 || end > chart.NarrowWidth {
				t.Errorf("%s: %q runs from %.0f to %.0f points", f.Name, text[4], x, end)
			}
		}
	}
}

func TestNamesThatTheFontLacksStayDistinct(t *testing.T) {
	files := func(routes ...string) (map[string][]byte, string) {
		drawn, err := Draw(plan{routes: routes}.study(), nil)
		if err != nil {
			t.Fatal(err)
		}
		routesFigure := drawn[len(drawn)-1:]
		return filesOf(t, routesFigure), routesFigure[0].Caption
	}
	north, caption := files("北 ルート", "é 🛫")
	if want := "[1] for 北 ルート, [2] for 🛫."; !strings.HasSuffix(caption, want) {
		t.Errorf("the caption %q does not end in %q", caption, want)
	}
	south, _ := files("南 ルート", "é 🛫")
	for _, name := range []string{"routes.png", "routes.pdf"} {
		if bytes.Equal(north[name], south[name]) {
			t.Errorf("%s is the same for two names", name)
		}
	}
	if pdf := north["routes.pdf"]; bytes.Contains(pdf, []byte("Date")) || !bytes.Contains(pdf, []byte("/FontFile2")) {
		t.Error("the PDF has a date, or no font")
	}
}

// BenchmarkPageAndFiles compares what a page waits for with what the -out folder adds.
func BenchmarkPageAndFiles(b *testing.B) {
	study, timeline := plan{}.study(), plan{}.timeline(40, everyMinute)
	drawn, err := Draw(study, timeline)
	if err != nil {
		b.Fatal(err)
	}
	b.Run("page", func(b *testing.B) {
		for b.Loop() {
			_, _ = Draw(study, timeline)
		}
	})
	b.Run("files", func(b *testing.B) {
		for b.Loop() {
			_, _ = Files(drawn)
		}
	})
}
