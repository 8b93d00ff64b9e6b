package report

import (
	"bytes"
	_ "embed" // the page's template and style
	"encoding/base64"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/show/figure"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/view"
	"github.com/desim/desim/results"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
)

// A Source is what a reader needs to run a study again.
type Source struct {
	Scenario string // resolved, as TOML
	Command  string
	Version  string
	Timeline *history.Timeline // the replication to replay; may be nil
}

// A page is what the template fills in.
type page struct {
	Source
	Name, Scope string
	Seed        int64
	Style       template.CSS
	Findings    summary
	Figures     []pageFigure
	Tables      []pageTable
	Replay      pageReplay
}

// A pageFigure is shown as an image, in which a browser runs and fetches nothing.
type pageFigure struct {
	figure.Figure
	Number      int
	Image       template.URL
	NarrowImage template.Srcset
}

// Page is the report as one HTML file, which needs no network. Only its replay needs a script.
func Page(study *results.Study, figures []figure.Figure, source Source) ([]byte, error) {
	study = view.Labelled(study)
	source.Timeline = source.Timeline.Renamed(view.Renaming(study.Labels.Policies).Of)
	p := page{Source: source, Name: study.Name, Scope: scope(study), Seed: study.Seed, Style: template.CSS(pageCSS), Findings: summarise(study)}
	for i, f := range figures {
		p.Figures = append(p.Figures, pageFigure{Figure: f, Number: i + 1, Image: svgAddress(f.SVG), NarrowImage: template.Srcset(svgAddress(f.Narrow))})
	}
	for _, t := range slices.Concat(tables(study, pageRows), reasonsTable(study), payoffTables(study)) {
		p.Tables = append(p.Tables, shorten(t))
	}
	layout, err := template.New("page").Funcs(template.FuncMap{"printable": input.Printable, "prose": prose}).Parse(pageHTML)
	if err != nil {
		return nil, err
	}
	if p.Replay, err = newReplay(study, source.Timeline); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	if err := layout.Execute(&out, p); err != nil {
		return nil, fmt.Errorf("cannot lay out the report: %w", err)
	}
	return out.Bytes(), nil
}

func svgAddress(svg []byte) template.URL {
	return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg))
}

// prose keeps a ± on one line with its figures.
func prose(paragraph string) string {
	return strings.ReplaceAll(input.Printable(paragraph), " ± ", "\u00a0±\u00a0")
}
