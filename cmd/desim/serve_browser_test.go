//go:build integration && unix

package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

// reader is what a script needs to use the live page. A step fails by throwing.
const reader = `
const $ = selector => document.querySelector(selector);
const report = () => $("iframe:not(.loading)").contentWindow;
const text = () => report().document.body.innerText;
const expect = (ok, what) => { if (!ok) throw new Error(what + "; the page says " + $("#status").innerText + " of " + $("#command").innerText); };
const until = async state => {
	for (let tries = 0; document.body.dataset.state !== state; tries++) {
		expect(tries < 3000, "it never was " + state);
		await new Promise(resolve => setTimeout(resolve, 10));
	}
};
const slider = key => [...document.querySelectorAll(".slider")].find(s => s.dataset.key === key);
const enter = (input, value, event) => { input.value = value; input.dispatchEvent(new Event(event)); };
const slide = (key, value) => enter(slider(key).querySelector("[type=range]"), value, "input");
const type = (key, value) => enter(slider(key).querySelector("[type=text]"), value, "change");
const overlay = setting => { $("#setting").value = setting; $("#overlay button:not([type])").click(); };
const tick = name => [...document.querySelectorAll(".choice")].find(c => c.innerText === name).click();
const command = () => $("#command").innerText;
const fits = () => {
	for (const box of [document.documentElement, $("aside"), $("header"), $("footer"), report().document.documentElement]) {
		expect(box.scrollWidth <= box.clientWidth, box.tagName + " scrolls sideways");
	}
	expect($("main").clientHeight > innerHeight * 0.4 && $("footer").getBoundingClientRect().bottom <= innerHeight, "the report or the command has no room");
};
`

var liveVisits = []struct {
	name  string
	args  []string
	steps []string
}{
	{"base", []string{"-config", "base.toml", "-set", "replications=200"}, []string{
		`await until("done"); fits();
		expect(slider("routes.north.capacity").innerText.includes("aircraft an hour"), "the label has no unit");`,

		`const top = () => report().document.querySelector("#tables").getBoundingClientRect().top, old = text();
		report().scrollBy(0, top() - 20);
		const before = top();
		slide("noise.relative_sd", 0.2); slide("noise.relative_sd", 0.3);
		expect(!$("#downloads a").href, "it offers earlier results");
		await until("done");
		expect(text() !== old && command().endsWith("replications=200 -set noise.relative_sd=0.3"), "the slider did nothing");
		expect(Math.abs(top() - before) < 2, "the reader's place moved from " + before + " to " + top());
		expect((await (await fetch($("#downloads a").href)).text()).includes("relative_sd = 0.3"), "the download is stale");`,

		`type("routes.south.capacity", "-4"); slide("seed", 3); await until("failed");
		expect(slider("routes.south.capacity").querySelector(".fault").innerText.includes("must be"), "no message beside the slider");`,

		`type("routes.south.capacity", ""); tick("hybrid"); tick("po"); await until("done");
		expect(command().includes('["fio","fsfa","hybrid"]') && slider("policy.hybrid.batch") && !$(".fault:not(:empty)"), "the policies are wrong");
		overlay("flights.file=<b>x</b>.csv"); await until("failed");
		expect($("#overlays .fault").innerText.includes("cannot name a file") && !$("aside b"), "no message beside the overlay");`,

		`$(".remove").click(); overlay("information.late_sd=20"); await until("done");
		expect(slider("information.late_sd"), "the new key has no slider");
		type("replications", "50000000"); await until("running");
		expect($("#progress").checkVisibility(), "no progress"); fits();`,

		`$("#stop").click(); await until("stopped"); $("#again").click(); await until("running");
		$("#reset").click(); await until("done");
		expect(command().endsWith("replications=200") && !slider("information.late_sd"), "reset left a change");`,
	}},
	{"awkward", []string{"-config", "awkward.toml", "-set", "replications=30"}, []string{
		`await until("done"); slide('routes."` + markup + `".capacity', 30); await until("done"); fits();
		expect($("aside").innerText.includes("` + markup + `") && document.scripts.length === 1, "a name did not stay text");
		expect(command().includes("'routes.\"` + markup + `\".capacity=30'"), "the command is not quoted");`,
	}},
	{"plug-in", []string{"-config", "base.toml", "-set", "replications=5", "-plugin", "mine=python3 " + root + "/examples/greedy.py"}, []string{
		`const ran = async () => (await (await fetch($("[download='summary.csv']").href)).text()).includes("mine");
		await until("done"); expect(await ran(), "the plug-in did not run");
		tick("mine"); await until("done"); expect(!await ran(), "the plug-in ran unticked");
		tick("mine"); type("replications", "1000000"); await until("running");
		type("replications", "6"); await until("done"); expect(await ran(), "the plug-in did not run after a cancelled run");`,
	}},
}

// With DESIM_SCREENSHOTS set to a folder, this saves a picture of each step there.
func TestIntegrationLivePageInABrowser(t *testing.T) {
	awkward := filepath.Join(t.TempDir(), "awkward.toml")
	if err := os.WriteFile(awkward, []byte(awkwardScenario), 0o600); err != nil {
		t.Fatal(err)
	}
	browser := startChromium(t)
	for _, visit := range liveVisits {
		for _, width := range []int64{390, 1400} {
			t.Run(fmt.Sprint(visit.name, width), func(t *testing.T) {
				args := append([]string{}, visit.args...)
				if args[1] == "awkward.toml" {
					args[1] = awkward
				}
				tab, closeTab := chromedp.NewContext(browser)
				defer closeTab()
				if err := chromedp.Do(tab, chromedp.EmulateViewport(width, 844), chromedp.Navigate(serveLive(t, args...))); err != nil {
					t.Fatal(err)
				}
				for i, step := range visit.steps {
					script := "(async () => {" + reader + step + "; return true; })()"
					_, err := chromedp.Run(tab, chromedp.Evaluate[bool](script, chromedp.EvalAwaitPromise))
					if savePicture(tab, t, fmt.Sprintf("live-%s-%d-%d.png", visit.name, width, i+1)); err != nil {
						t.Fatalf("step %d: %v", i+1, err)
					}
				}
			})
		}
	}
}

func savePicture(tab context.Context, t *testing.T, name string) {
	if dir := os.Getenv("DESIM_SCREENSHOTS"); dir != "" {
		picture, err := chromedp.Run(tab, chromedp.CaptureScreenshot())
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, name), picture, 0o600)
		}
		if err != nil {
			t.Error(err)
		}
	}
}
