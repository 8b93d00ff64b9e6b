package cli

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"

	"github.com/desim/desim/internal/keep/folder"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/internal/show/figure"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/report"
	"github.com/desim/desim/results"
)

var resultFile = regexp.MustCompile(`^(summary\.json|summary\.csv|game-equilibria\.csv|report\.html|game-\d+-[\w-]+\.nfg|(` +
	strings.Join(figure.Names(), "|") + `)\.(svg|png|pdf))$`)

// isResultFile reports whether some study would write a file of this name to its folder.
func isResultFile(name string) bool {
	return name == folder.ScenarioFile || resultFile.MatchString(name)
}

// isPDF picks the results that give way to a user's file: people convert figures to PDF, and keep those beside them.
func isPDF(name string) bool { return filepath.Ext(name) == ".pdf" }

// extras are what a folder holds beyond the results.
type extras struct {
	timeline *history.Timeline
	reused   int // replications
}

func (e *extras) keepTimeline(t *history.Timeline) { e.timeline = t }

var plainName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_-]{0,40}$`)

// gameFiles are the list of equilibria, and the payoff table of each game that has one.
func gameFiles(found *results.Study) (files []folder.File) {
	if data := report.EquilibriaCSV(found); data != nil {
		files = append(files, folder.File{Name: "game-equilibria.csv", Data: data})
	}
	for i := range found.Points {
		point := &found.Points[i]
		for p := range point.Policies {
			name := point.Policies[p].Name
			if !plainName.MatchString(name) {
				name = strconv.Itoa(p + 1)
			}
			if data := report.NFG(point, &point.Policies[p]); data != nil {
				files = append(files, folder.File{Name: fmt.Sprintf("game-%d-%s.nfg", i+1, name), Data: data})
			}
		}
	}
	return files
}

// publish writes the summaries, the figures and the report into the -out folder.
func (c *command) publish(ctx context.Context, out *folder.Folder, study *experiment.Study, found *results.Study, kept *extras) error {
	runtime.GC() // the agents may have been huge, and the figures can have their memory
	var files []folder.File
	if err := interruptibly(ctx, func() (err error) {
		files, err = c.render(study, found, kept)
		return err
	}); err != nil {
		return err
	}
	if err := out.Publish(files); err != nil {
		return err
	}
	for _, name := range out.Spared {
		c.say(filepath.Join(c.out, name) + " is not desim's, so it is left as it is; move it and run again to get this figure as PDF")
	}
	c.chat("the report is " + filepath.Join(c.out, "report.html"))
	return nil
}

func (c *command) render(study *experiment.Study, found *results.Study, kept *extras) ([]folder.File, error) {
	summary, err := report.JSON(found)
	if err != nil {
		return nil, err
	}
	figures, err := figure.Draw(found, kept.timeline)
	if err != nil {
		return nil, err
	}
	page, err := report.Page(found, figures, report.Source{Scenario: study.Portable(), Command: c.rerun(), Version: version, Timeline: kept.timeline})
	if err != nil {
		return nil, err
	}
	files := []folder.File{{Name: "summary.json", Data: summary}, {Name: "summary.csv", Data: report.CSV(found)}}
	pictures, err := figure.Files(figures)
	if err != nil {
		return nil, err
	}
	for _, f := range pictures {
		files = append(files, folder.File(f))
	}
	files = append(files, gameFiles(found)...)
	return append(files, folder.File{Name: "report.html", Data: page}), nil
}

// rerun is the command that gives the same results from the folder's scenario.
func (c *command) rerun() string {
	command := "desim -config scenario.toml"
	for _, plugin := range c.plugins {
		command += " -plugin " + shellWord(plugin)
	}
	if c.only > 0 {
		command += " -only " + strconv.Itoa(c.only)
	}
	return command
}
