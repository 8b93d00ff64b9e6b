package runner

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/desim/desim/internal/keep/origin"
	"github.com/desim/desim/internal/keep/store"
	"github.com/desim/desim/internal/read/config"
	"github.com/desim/desim/internal/read/experiment"
	"github.com/desim/desim/policies"
)

// editable is a user's policy whose rule changes with no file to show for it.
type editable struct{}

var editedSign = 1.0

func (editable) Terms() policies.Terms { return policies.Terms{Batch: 1} }

func (editable) Allocate(round *policies.Round) error {
	return policies.Greedy(round, round.Waiting, func(f *policies.Request, route int) float64 { return editedSign * f.Thresholds[route] })
}

func init() {
	policies.Register("editable", "", func(policies.Settings) policies.Policy { return editable{} })
}

func TestStoredWorkIsUsedOnlyIfThisRunWouldRepeatIt(t *testing.T) {
	defer func() { editedSign = 1 }()
	for _, extra := range []string{"", "game = { points = 2, tolerance = 1 }"} {
		dir := t.TempDir()
		file := filepath.Join(dir, "s.toml")
		text := "policies = ['fsfa', 'editable']\nflights.count = 4\nnoise.sd = 3\nroutes.a.headway = 3\nroutes.b = { headway = 3, extra_time = 2 }\n"
		if err := os.WriteFile(file, []byte(text+extra), 0o600); err != nil {
			t.Fatal(err)
		}
		for i, step := range []struct {
			sign                 float64
			program, arithmetic  string
			replications, reused int
			remark               string
		}{
			{1, "a", "x", 20, 0, ""},
			{1, "a", "x", 30, 20, ""},
			{-1, "a", "x", 40, 0, "decides otherwise"},
			{-1, "a", "x", 40, 40, ""},
			{1, "a", "x", 40, 30, "decides otherwise"},
			{1, "b", "x", 40, 0, "the program has changed"},
			{1, "b", "y", 40, 40, "rounds differently"},
		} {
			editedSign = step.sign
			study, err := experiment.Load(file, []string{fmt.Sprint("replications=", step.replications)})
			if err != nil {
				t.Fatal(err)
			}
			work, err := store.Open(dir, nil)
			if err != nil {
				t.Fatal(err)
			}
			work.Origin = origin.Origin{
				Machine: origin.Machine{Arithmetic: step.arithmetic},
				Code:    map[string]origin.Code{config.GoCode: {{Name: "the program", Digest: step.program}}},
			}
			var mutex sync.Mutex
			reused, said := 0, ""
			remark := func(message string) {
				mutex.Lock()
				defer mutex.Unlock()
				said += message
			}
			var outputs []string // the second, without a store, is the right one
			for _, options := range []Options{{Store: work, Reused: &reused, Remark: remark}, {}} {
				found, err := Run(t.Context(), study, options)
				if err != nil || options.Store.Close() != nil {
					t.Fatal(err)
				}
				data, _ := json.Marshal(found)
				outputs = append(outputs, string(data))
			}
			wantsRemark := step.remark != "" && (step.reused == 0 || step.arithmetic == "y")
			if outputs[0] != outputs[1] || reused != step.reused || wantsRemark && !strings.Contains(said, step.remark) || step.remark == "" && said != "" {
				t.Errorf("%q, step %d: equal is %v, reused %d, said %q", extra, i, outputs[0] == outputs[1], reused, said)
			}
		}
	}
}

func TestABlocksUnknownSectionsArePassedOver(t *testing.T) {
	var stored, read tally
	stored.reset(columns{policies: 1})
	read.reset(columns{policies: 1})
	stored.moments.Means[0], stored.sample = 7, []float64{7}
	data := stored.encode([]byte("z\x01\x00\x00\x0012345678"))
	if !read.decode(data, false, 1, 1) || !slices.Equal(read.moments.Means, stored.moments.Means) {
		t.Errorf("got %v", read.moments.Means)
	}
	for end := range data {
		if read.decode(data[:end], false, 1, 1) {
			t.Errorf("read a record cut at %d", end)
		}
	}
}
