package serve

import (
	"crypto/rand"
	"net/http"
	"slices"
	"sync"

	"github.com/desim/desim/internal/show/report"
	"github.com/desim/desim/results"
)

// maxKept leaves a few tabs their downloads.
const maxKept = 8

// An outcome is what a finished run offers.
type outcome struct {
	page     []byte
	scenario string
	found    *results.Study
}

// An archive holds the latest outcomes in memory.
type archive struct {
	mutex    sync.Mutex
	ids      []string // oldest first
	outcomes []outcome
}

// add returns the path of the outcome's files. It is random, so that a page
// left open from an earlier desim cannot download another study's results.
func (a *archive) add(o outcome) string {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if len(a.ids) == maxKept {
		a.ids, a.outcomes = slices.Delete(a.ids, 0, 1), slices.Delete(a.outcomes, 0, 1)
	}
	id := rand.Text()
	a.ids, a.outcomes = append(a.ids, id), append(a.outcomes, o)
	return "/runs/" + id + "/"
}

func (a *archive) find(id string) (outcome, bool) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if i := slices.Index(a.ids, id); i >= 0 {
		return a.outcomes[i], true
	}
	return outcome{}, false
}

func (a *archive) handleFile(w http.ResponseWriter, r *http.Request) {
	o, kept := a.find(r.PathValue("run"))
	if !kept {
		http.Error(w, "these results are no longer kept; reload the page", http.StatusNotFound)
		return
	}
	var data []byte
	var kind string
	switch r.PathValue("file") {
	case "report.html":
		data, kind = o.page, "text/html"
	case "scenario.toml":
		data, kind = []byte(o.scenario), "application/toml"
	case "summary.csv":
		data, kind = report.CSV(o.found), "text/csv"
	case "summary.json":
		var err error
		if data, err = report.JSON(o.found); err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
		kind = "application/json"
	default:
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", kind+"; charset=utf-8")
	_, _ = w.Write(data) // it fails only if the reader has gone
}
