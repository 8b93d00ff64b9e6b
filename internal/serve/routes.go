package serve

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"slices"
	"strings"
	"time"
	"unicode"
)

//go:embed page
var page embed.FS

const (
	maxRequest  = 64 << 10 // bytes
	maxSettings = 200

	pagePolicy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; frame-src 'self'; " +
		"img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	for pattern, file := range map[string]struct{ name, kind string }{
		"{$}":         {"live.html", "text/html"},
		"live.css":    {"live.css", "text/css"},
		"live.js":     {"live.js", "text/javascript"},
		"controls.js": {"controls.js", "text/javascript"},
		"frame.js":    {"frame.js", "text/javascript"},
	} {
		mux.HandleFunc("GET /"+pattern, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Content-Security-Policy", pagePolicy)
			w.Header().Set("Content-Type", file.kind+"; charset=utf-8") // Windows may know a script as plain text
			http.ServeFileFS(w, r, page, "page/"+file.name)
		})
	}
	mux.HandleFunc("POST /run", s.handleRun)
	mux.HandleFunc("GET /runs/{run}/{file}", s.archive.handleFile)
	return mux
}

// An update is one line of the answer to a run. The first has the command, and
// the last has Files, Fault or Replaced.
type update struct {
	Command  string    `json:"command,omitempty"`
	Controls *controls `json:"controls,omitempty"`
	Progress *float64  `json:"progress,omitempty"` // from 0 to 1
	Files    string    `json:"files,omitempty"`    // where the results are
	Notes    []string  `json:"notes,omitempty"`
	Fault    *fault    `json:"fault,omitempty"`
	Replaced bool      `json:"replaced,omitempty"` // by a later run
}

func (s *Server) handleRun(w http.ResponseWriter, r *http.Request) {
	settings, status, err := readSettings(w, r)
	if err != nil {
		http.Error(w, err.Error(), status)
		return
	}
	w.Header().Set("Content-Type", "application/x-ndjson")
	send := func(u update) { // if the reader has gone, the request's context says so
		_ = json.NewEncoder(w).Encode(u)
		_ = http.NewResponseController(w).Flush()
	}
	run := newRun(settings)
	ctx, cancel := s.queue.replace(r.Context())
	defer cancel()
	send(update{Command: s.Command(settings)})
	s.queue.start(ctx, func() { s.perform(ctx, run) })
	tick := time.NewTicker(200 * time.Millisecond)
	defer tick.Stop()
	for {
		select {
		case u := <-run.updates:
			if send(u); u.Files != "" || u.Fault != nil {
				return
			}
		case <-tick.C:
			send(update{Progress: run.progress.Load()})
		case <-ctx.Done():
			send(update{Replaced: true})
			return
		}
	}
}

// readSettings reads a request's body, which is a JSON list of key=value.
func readSettings(w http.ResponseWriter, r *http.Request) (settings []string, status int, err error) {
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
		return nil, http.StatusUnsupportedMediaType, errors.New("send application/json") // which no form can
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxRequest))
	if err != nil {
		return nil, http.StatusRequestEntityTooLarge, fmt.Errorf("the changes pass the limit of %d KiB; put them in the scenario's file", maxRequest>>10)
	}
	switch {
	case json.Unmarshal(body, &settings) != nil:
		return nil, http.StatusBadRequest, errors.New(`send a list of settings, such as ["noise.sd=5"]`)
	case len(settings) > maxSettings:
		return nil, http.StatusRequestEntityTooLarge, fmt.Errorf("the changes pass the limit of %d; put them in the scenario's file", maxSettings)
	case slices.ContainsFunc(settings, holdsControl):
		return nil, http.StatusBadRequest, errors.New("a setting holds a control character, which a pasted command could not keep; remove it")
	}
	return settings, http.StatusOK, nil
}

func holdsControl(text string) bool { return strings.ContainsFunc(text, unicode.IsControl) }
