package cli

import (
	"path/filepath"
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

// publish writes the summaries, the figures and the report into the -out folder.
func (c *command) publish(out *folder.Folder, study *config.Study, found *results.Study, timeline *program.Timeline) error {
	summary, err := report.JSON(found)
	if err != nil {
		return err
	}
	figures, err := figure.Draw(found, timeline)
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
