// Package replay lays out one replication for a browser to play. It works out
// every step and running total; the script only draws them and words them.
package replay

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"strings"

	"github.com/desim/desim/internal/input"
	"github.com/desim/desim/internal/show/history"
	"github.com/desim/desim/internal/show/view"
)

// The most that a replay holds. More would slow the page, or be too fine to see.
const (
	mostFlights = 2000
	mostRoutes  = 12      // that some flight takes
	mostSteps   = 60_000  // of all policies
	mostSlots   = 200_000 // of all the manager's plans
)

//go:embed replay.html replay.css *.js
var files embed.FS

var (
	script = "\n(() => {\n\"use strict\";\n" + text("words.js", "run.js", "pen.js", "board.js", "costs.js", "player.js") + "})();\n"
	layout = template.Must(template.New("replay").Parse(text("replay.html")))
)

// text joins embedded files, with the line ends that a browser hashes.
func text(names ...string) string {
	var all strings.Builder
	for _, name := range names {
		data, err := files.ReadFile(name)
		if err != nil {
			panic(err)
		}
		all.Write(data)
	}
	return strings.ReplaceAll(all.String(), "\r\n", "\n")
}

// ScriptSource lets the replay's script run, and no other, as a Content-Security-Policy's script-src.
func ScriptSource() string {
	sum := sha256.Sum256([]byte(script))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// Style is the section's CSS.
func Style() template.CSS { return template.CSS(text("replay.css")) }

// Words are what the report calls the things in a timeline.
type Words struct {
	Point    string   // may be empty
	Policies []string // in the timeline's order
}

// A tooLargeError says what a timeline has too much of.
type tooLargeError struct {
	most int
	what string
}

func (e tooLargeError) Error() string { return "more than " + view.Thousands(e.most) + " " + e.what }

// Section is the replay as a section of a page, or a line on why it is left out.
func Section(t *history.Timeline, words Words) (template.HTML, error) {
	section := struct {
		Point, Flights, LeftOut string
		Replication             int
		Day                     bool
		Data, Script            template.JS
	}{Point: input.Printable(words.Point), Flights: view.Count(len(t.Flights), "flight"), Replication: t.Replication, Day: t.Day != nil}

	s, err := newScene(t, words.Policies)
	if excess := (tooLargeError{}); errors.As(err, &excess) {
		section.LeftOut = excess.Error()
	} else {
		data, err := json.Marshal(s) // which escapes <, so no name can end the element
		if err != nil {
			return "", fmt.Errorf("cannot lay out the replay: %w", err)
		}
		section.Data, section.Script = template.JS(data), template.JS(script)
	}
	var out strings.Builder
	if err := layout.Execute(&out, section); err != nil {
		return "", fmt.Errorf("cannot lay out the replay: %w", err)
	}
	return template.HTML(out.String()), nil
}
