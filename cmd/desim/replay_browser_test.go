//go:build integration

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/desim/desim/cli"
	"github.com/desim/desim/results"
)

const endsScript = `</script><img src=x>"`

// replayScenario has markup wherever the replay shows a name.
var replayScenario = strings.ReplaceAll(`
replications = 1
policies = ['NAME', "fsfa", "fio"]
policy.'NAME'.kind = "rbs"
noise.sd = 3
routes.'NAME'.capacity = 10
routes.other = { capacity = 20, extra_time = 5 }
flights.list = [{ id = 'NAME', operator = 'NAME', scheduled = 0 }, { operator = "B", scheduled = 1 }, { operator = "B", scheduled = 2 }]
`, "NAME", endsScript)

// replayDay has a bold plan, so that flights hold, and every kind of move.
const replayDay = `
replications = 1
policies = ["rbs", "fsfa", "fio"]
program.start = "14:00"
noise.sd = 5
flights = { count = 60, rate = 40, alpha = 2, en_route = 70, cancel_chance = 0.1, slip_chance = 0.3, slip = 25 }
day = { issued = "13:00", plan = 0.1, revise = 45, substitute = true, compress = 20, route_out = true }
weather = { clears = { dist = "uniform", min = "14:30", max = "17:00" }, actual = "16:30" }
routes.nominal = { capacity = 20, clear_capacity = 60 }
routes.around = { unlimited = true, extra_time = 40 }
`

// serveReplay serves a scenario's folder, and its report in a frame at /framed. It returns the results too.
func serveReplay(t *testing.T, scenario string) (string, *results.Study) {
	t.Helper()
	config, out := filepath.Join(t.TempDir(), "scenario.toml"), filepath.Join(t.TempDir(), "out")
	if err := os.WriteFile(config, []byte(scenario), 0o600); err != nil {
		t.Fatal(err)
	}
	var output strings.Builder
	if status := cli.Run(t.Context(), []string{"-config", config, "-out", out}, &output, &output); status != 0 {
		t.Fatalf("exit status %d: %s", status, &output)
	}
	var study results.Study
	if data, err := os.ReadFile(filepath.Join(out, "summary.json")); err != nil || json.Unmarshal(data, &study) != nil {
		t.Fatalf("cannot read the summary: %v", err)
	}
	mux := http.NewServeMux()
	mux.Handle("/", http.FileServer(http.Dir(out)))
	mux.HandleFunc("/framed", func(w http.ResponseWriter, _ *http.Request) {
		_, _ = fmt.Fprint(w, `<!DOCTYPE html><iframe src="report.html" width="800" height="600"></iframe>`)
	})
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	return server.URL, &study
}

// A viewer uses the replay in one tab.
type viewer struct {
	t   *testing.T
	tab context.Context
}

func (v viewer) do(actions ...chromedp.Action[chromedp.Void]) {
	v.t.Helper()
	if err := chromedp.Do(v.tab, actions...); err != nil {
		v.t.Fatal(err)
	}
}

// read gives an expression as text, once the page has drawn again. In it, $ finds elements.
func (v viewer) read(expression string) string {
	v.t.Helper()
	text, err := chromedp.Run(v.tab, chromedp.Evaluate[string](`(async () => {
		const $ = selector => [...(frames[0] ?? window).document.querySelectorAll(selector)];
		for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
		return String(`+expression+`);
	})()`, chromedp.EvalAwaitPromise))
	if err != nil {
		v.t.Fatal(err)
	}
	return text
}

func (v viewer) expect(expression, want string) {
	v.t.Helper()
	if got := v.read(expression); !strings.Contains(got, want) {
		v.t.Errorf("%s is %q, without %q", expression, got, want)
	}
}

const scrubberPlace = `$("#replay-scrubber")[0].value`

// The expected totals are the summary's, which the replay does not read.
func TestIntegrationReplayInABrowser(t *testing.T) {
	browser := startChromium(t)
	for name, test := range map[string]struct{ scenario, story string }{
		"markup": {replayScenario, "Flight " + endsScript + " (" + endsScript + ")"},
		"day":    {replayDay, "It is scheduled for 14:0"},
	} {
		address, study := serveReplay(t, test.scenario)
		for _, width := range []int64{390, 1400} {
			t.Run(fmt.Sprint(name, width), func(t *testing.T) {
				tab, closeTab := chromedp.NewContext(browser)
				defer closeTab()
				v, complaints := viewer{t, tab}, watch(tab, t, address+"/report.html")
				v.do(chromedp.EmulateViewport(width, 900), chromedp.Navigate(address+"/report.html"))
				v.expect(`document.documentElement.scrollWidth <= innerWidth`, "true")
				v.expect(`$(".side")[1].offsetTop > $(".side")[0].offsetTop`, strconv.FormatBool(width < 700))
				v.checkKeys()
				v.checkTotals(study.Points[0].Policies)
				v.do(chromedp.KeyEvent(kb.ArrowDown))
				v.expect(`$("#replay-stories")[0].innerText`, test.story)
				v.expect(`$("#replay img").length === 0`, "true")
				v.checkPointer()
				for _, complaint := range complaints() {
					t.Error(complaint)
				}
			})
		}
	}
}

func (v viewer) checkKeys() {
	v.read(`$(".side canvas")[0].focus()`)
	v.do(chromedp.KeyEvent(kb.ArrowRight))
	first := v.read(scrubberPlace)
	v.do(chromedp.KeyEvent(kb.ArrowRight))
	v.expect(scrubberPlace+" > "+first+" && "+first+" > 0", "true")
	v.do(chromedp.KeyEvent(kb.ArrowLeft))
	v.expect(scrubberPlace+" == "+first, "true")
	v.do(chromedp.KeyEvent(" "))
	v.expect(scrubberPlace+" > "+first, "true")
	v.do(chromedp.KeyEvent(" "))
	v.expect(scrubberPlace+" == "+v.read(scrubberPlace), "true")
}

func (v viewer) checkTotals(policies []results.Policy) {
	v.do(chromedp.KeyEvent(kb.End))
	for p, policy := range policies {
		v.read(fmt.Sprintf(`Object.assign($(".policy")[1], {value: %d}).dispatchEvent(new Event("change"))`, p))
		text := v.read(`$(".side .cost")[1].innerText.replaceAll(",", "")`)
		if got, err := strconv.ParseFloat(text, 64); err != nil || math.Abs(got-policy.Cost.Mean) > 0.051 { // it shows tenths
			v.t.Errorf("%s ends at %s, but costs %v", policy.Name, text, policy.Cost.Mean)
		}
	}
}

// checkPointer clicks where the first flight waits at the start.
func (v viewer) checkPointer() {
	v.do(chromedp.KeyEvent(kb.Escape + kb.Home))
	v.expect(`$(".story").length === 0`, "true")
	v.read(`await new Promise(settled => setTimeout(settled, 1500)), $(".side canvas")[0].scrollIntoView({block: "center"})`)
	var x, y float64
	if _, err := fmt.Sscan(v.read(`(box => box.x + " " + box.y)($(".side canvas")[0].getBoundingClientRect())`), &x, &y); err != nil {
		v.t.Fatal(err)
	}
	v.do(chromedp.MouseClickXY(x+5, y+25))
	v.expect(`$("#replay-flight")[0].value === "0" && $(".story").length === 2`, "true")
}

func TestIntegrationReplayInAFrameAndWithoutJavaScript(t *testing.T) {
	address, _ := serveReplay(t, replayDay)
	v := viewer{t, startChromium(t)}
	v.do(chromedp.Navigate(address + "/framed"))
	v.read(`$("#replay-next")[0].scrollIntoView(), $("#replay-next")[0].click()`)
	v.expect(scrubberPlace+" > 0", "true")

	if _, err := chromedp.Call(v.tab, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}); err != nil {
		t.Fatal(err)
	}
	v.do(chromedp.Navigate(address + "/report.html"))
	text, err := chromedp.Run(v.tab, chromedp.Evaluate[string](`document.body.innerText`))
	if err != nil || !strings.Contains(text, "The replay needs JavaScript.") || strings.Contains(text, "Step") || !strings.Contains(text, "desim -config") {
		t.Errorf("without JavaScript the page reads %q: %v", text, err)
	}
}
