//go:build integration

package main

import (
	"context"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/desim/desim/cli"
)

const markup = "<script>alert(1)</script>"

// awkwardScenario has markup, and a word too long to wrap, wherever a name can go.
var awkwardScenario = strings.NewReplacer("MARKUP", markup, "LONG", strings.Repeat("w", 60)).Replace(`
name = "MARKUP LONG"
flights.count = 6
noise.sd = 3
routes."MARKUP".capacity = 10
routes.LONG = { capacity = 20, extra_time = 5 }
cases."MARKUP".flights.count = 4
cases.LONG.flights.count = 8
`)

func TestIntegrationReportInABrowser(t *testing.T) {
	awkward := filepath.Join(t.TempDir(), "awkward.toml")
	if err := os.WriteFile(awkward, []byte(awkwardScenario), 0o600); err != nil {
		t.Fatal(err)
	}
	browser := startChromium(t)
	for _, test := range []struct {
		config, heading string
		figures         int
	}{
		{"base.toml", "base", 3},
		{"figure5.toml", "figure5", 3},
		{"table2.toml", "table2", 4},
		{awkward, markup, 4},
	} {
		t.Run(filepath.Base(test.config), func(t *testing.T) {
			address := makeReport(t, test.config)
			tab, closeTab := chromedp.NewContext(browser)
			defer closeTab()
			complaints := watch(tab, t, address)
			for _, width := range []int64{360, 390, 660, 1400} {
				if err := chromedp.Do(tab, chromedp.EmulateViewport(width, 900), chromedp.Navigate(address)); err != nil {
					t.Fatal(err)
				}
				seen, err := chromedp.Run(tab, chromedp.Evaluate[sight](look, chromedp.EvalAwaitPromise))
				if err != nil {
					t.Fatal(err)
				}
				if !strings.Contains(seen.Heading, test.heading) || len(seen.Figures) != test.figures {
					t.Errorf("the heading is %q, over %d figures", seen.Heading, len(seen.Figures))
				}
				seen.check(t, width)
			}
			for _, complaint := range complaints() {
				t.Error(complaint)
			}
		})
	}
}

// makeReport runs a scenario, and returns the address of its report, alone in a folder.
func makeReport(t *testing.T, config string) string {
	t.Helper()
	out, alone := filepath.Join(t.TempDir(), "out"), filepath.Join(t.TempDir(), "report.html")
	var output strings.Builder
	if status := cli.Run(t.Context(), []string{"-config", config, "-set", "replications=30", "-out", out}, &output, &output); status != 0 {
		t.Fatalf("exit status %d: %s", status, &output)
	}
	if err := os.Rename(filepath.Join(out, "report.html"), alone); err != nil {
		t.Fatal(err)
	}
	return (&url.URL{Scheme: "file", Path: filepath.ToSlash(alone)}).String()
}

func startChromium(t *testing.T) context.Context {
	t.Helper()
	path, err := exec.LookPath("chromium")
	if err != nil {
		t.Fatalf("this test needs Chromium: %v", err)
	}
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
		chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0)) // as root, it will not start with one
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	t.Cleanup(cancel)
	ctx, stop := chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	browser, closeBrowser := chromedp.NewContext(ctx)
	t.Cleanup(closeBrowser)
	if err := chromedp.Do(browser); err != nil {
		t.Fatal(err)
	}
	return browser
}

// watch collects what a tab writes to its console, and its requests for anything but the page.
func watch(tab context.Context, t *testing.T, page string) (complaints func() []string) {
	t.Helper()
	var mu sync.Mutex
	var all []string
	sawPage := false
	err := chromedp.Listen(tab, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch event := event.(type) {
		case *network.EventRequestWillBeSent:
			if address := event.Request.URL; address == page {
				sawPage = true
			} else if !strings.HasPrefix(address, "data:") {
				all = append(all, "a request for "+address)
			}
		case *log.EventEntryAdded:
			all = append(all, "the console says: "+event.Entry.Text)
		case *runtime.EventConsoleAPICalled, *runtime.EventExceptionThrown:
			all = append(all, "a script ran")
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return func() []string {
		mu.Lock()
		defer mu.Unlock()
		if !sawPage {
			return []string{"requests went unseen"}
		}
		return slices.Clone(all)
	}
}

// A sight is what look finds on a page. Sizes are in CSS pixels.
type sight struct {
	Heading      string
	Scripts      int
	Overflow     float64 // how far the page scrolls sideways
	FindingsTop  float64
	SmallestText float64
	Figures      []struct {
		Alt          string
		Inked        float64 // the share of its pixels that are not white
		SmallestText float64
		Hidden       float64 // how much of it lies beyond the sides of the window
	}
}

const look = `(async () => {
	const all = selector => [...document.querySelectorAll(selector)];
	const figure = async img => {
		await img.decode();
		const pad = new OffscreenCanvas(img.width, img.height).getContext("2d");
		pad.drawImage(img, 0, 0, img.width, img.height);
		const pixels = new Uint32Array(pad.getImageData(0, 0, img.width, img.height).data.buffer);
		const svg = atob(img.currentSrc.split(",")[1]);
		const box = img.getBoundingClientRect();
		const sizes = [...svg.matchAll(/font-size:([\d.]+)px/g)].map(match => +match[1]);
		return {
			Alt: img.alt,
			Inked: pixels.filter(p => p != 0xffffffff && p != 0).length / pixels.length,
			SmallestText: Math.min(...sizes) * img.width / svg.match(/viewBox="0 0 ([\d.]+)/)[1],
			Hidden: Math.max(-box.left, box.right - document.documentElement.clientWidth, 0),
		};
	};
	return {
		Heading: document.querySelector("h1").innerText,
		Scripts: document.scripts.length,
		Overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
		FindingsTop: document.querySelector("#findings p").getBoundingClientRect().top,
		SmallestText: Math.min(...all("body *").map(e => parseFloat(getComputedStyle(e).fontSize))),
		Figures: await Promise.all(all("img").map(figure)),
	};
})()`

func (s *sight) check(t *testing.T, width int64) {
	t.Helper()
	if s.Scripts > 2 || s.Overflow > 0 || s.FindingsTop > 450 || s.SmallestText < 13 {
		t.Errorf("at %d pixels the page has more than the replay's script and data, or is hard to read: %+v", width, *s)
	}
	for _, f := range s.Figures {
		if f.Alt == "" || f.Inked < 0.01 || f.SmallestText < 9 || f.Hidden > 0 {
			t.Errorf("at %d pixels a figure is blank, cropped or hard to read: %+v", width, f)
		}
	}
}
