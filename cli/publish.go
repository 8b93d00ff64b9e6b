package cli

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"

	"github.com/desim/desim/internal/config"
	"github.com/desim/desim/internal/figure"
	"github.com/desim/desim/internal/folder"
	"github.com/desim/desim/internal/program"
	"github.com/desim/desim/internal/report"
	"github.com/desim/desim/results"
)

type file struct {
	name string
	data []byte
}

// extras are what a folder holds beyond the results.
type extras struct {
	timeline *program.Timeline
	payoffs  []payoffs
}

type payoffs struct {
	point, policy int
	costs         [][]float64
}

func (e *extras) keepTimeline(t *program.Timeline) { e.timeline = t }

func (e *extras) keepPayoffs(point, policy int, costs [][]float64) {
	e.payoffs = append(e.payoffs, payoffs{point, policy, costs})
}

var plainName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_-]{0,40}$`)

func (p payoffs) file(found *results.Study) file {
	point := &found.Points[p.point]
	policy := &point.Policies[p.policy]
	name := policy.Name
	if !plainName.MatchString(name) {
		name = strconv.Itoa(p.policy + 1)
	}
	return file{fmt.Sprintf("game-%d-%s.nfg", p.point+1, name), report.NFG(point, policy, p.costs)}
}

// publish writes the summaries, the figures and the report into the -out folder.
func (c *command) publish(out *folder.Folder, study *config.Study, found *results.Study, kept *extras) error {
	summary, err := report.JSON(found)
	if err != nil {
		return err
	}
	figures, err := figure.Draw(found, kept.timeline)
	if err != nil {
		return err
	}
	page, err := report.Page(found, figures, report.Source{Scenario: study.Portable(), Command: c.rerun(), Version: version})
	if err != nil {
		return err
	}
	files := []file{{"scenario.toml", []byte(study.Resolved())}, {"summary.json", summary}, {"summary.csv", report.CSV(found)}}
	for _, f := range figures {
		files = append(files, file{f.Name + ".svg", f.SVG}, file{f.Name + ".png", f.PNG})
	}
	for _, p := range kept.payoffs {
		files = append(files, p.file(found))
	}
	for _, f := range append(files, file{"report.html", page}) {
		if err := out.Write(f.name, f.data); err != nil {
			return err
		}
	}
	if !c.quiet {
		c.say("the report is " + filepath.Join(c.out, "report.html"))
	}
	return nil
}

// rerun is the command that gives the same results from the folder's scenario.
func (c *command) rerun() string {
	command := "desim -config scenario.toml"
	if c.only > 0 {
		command += " -only " + strconv.Itoa(c.only)
	}
	return command
}
