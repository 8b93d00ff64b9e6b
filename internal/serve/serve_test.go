package serve

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"github.com/desim/desim/internal/plugin"
)

// A site is a server on a port of its own.
type site struct {
	*testing.T
	address string
}

func open(t *testing.T, file string, settings ...string) site {
	t.Helper()
	server, err := New(Options{
		File: file, Settings: append([]string{"replications=5"}, settings...),
		Plugins: func() ([]*plugin.Plugin, error) { return nil, nil },
		Command: func(settings []string) string { return "desim " + strings.Join(settings, " ") },
		Message: func(_ []string, err error) string { return err.Error() },
	}, nil)
	if err != nil {
		t.Fatal(err)
	}
	listener, err := Listen(netip.MustParseAddrPort("127.0.0.1:0"))
	if err != nil {
		t.Fatal(err)
	}
	ended := make(chan error)
	go func() { ended <- server.Serve(t.Context(), listener) }()
	t.Cleanup(func() {
		if err := <-ended; err != nil {
			t.Error(err)
		}
	})
	return site{t, listener.Addr().String()}
}

// ask takes headers as names and values in turn.
func (s site) ask(method, path, body string, headers ...string) (int, io.Reader) {
	s.Helper()
	request, _ := http.NewRequestWithContext(s.Context(), method, "http://"+s.address+path, strings.NewReader(body))
	request.Header.Set("Content-Type", "application/json")
	for pair := range slices.Chunk(headers, 2) {
		if request.Header.Set(pair[0], pair[1]); pair[0] == "Host" {
			request.Host = pair[1]
		}
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		s.Fatal(err)
	}
	s.Cleanup(func() { _ = response.Body.Close() })
	return response.StatusCode, response.Body
}

func (s site) begin(settings ...string) *json.Decoder {
	body, _ := json.Marshal(settings)
	_, answer := s.ask("POST", "/run", string(body))
	return json.NewDecoder(answer)
}

// run lays the updates of a run over each other.
func (s site) run(settings ...string) (all update) {
	for updates := s.begin(settings...); updates.More(); {
		if err := updates.Decode(&all); err != nil {
			s.Fatal(err)
		}
	}
	return all
}

func folderOf(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		_ = os.MkdirAll(filepath.Dir(path), 0o700)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestOnlyLoopbackAddressesAreTaken(t *testing.T) {
	for text, want := range map[string]string{
		"127.0.0.1:0": "127.0.0.1:0", "LocalHost:80": "127.0.0.1:80", "[::1]:8080": "[::1]:8080", "[::ffff:127.0.0.1]:1": "127.0.0.1:1",
		":8080": "", "0.0.0.0:8080": "", "[::]:8080": "", "192.0.2.1:80": "", "localhost.example:80": "",
		"8080": "", "127.0.0.1": "", "127.0.0.1:65536": "", "127.0.0.1:http": "", "": "",
	} {
		if got, err := ParseAddress(text); (err != nil) != (want == "") || err == nil && got.String() != want {
			t.Errorf("%q gives %v, %v; want %q", text, got, err, want)
		}
	}
}

func TestRequestsAreGuarded(t *testing.T) {
	s := open(t, "base.toml")
	files := s.run().Files
	_, port, _ := strings.Cut(s.address, ":")
	for _, test := range []struct {
		method, path, body string
		headers            []string
		want               int
	}{
		{"GET", "/", "", nil, 200},
		{"GET", "/", "", []string{"Host", "localhost:" + port}, 200},
		{"GET", "/", "", []string{"Sec-Fetch-Site", "cross-site"}, 200},
		{"GET", "/", "", []string{"Host", "other.example:" + port}, 403},
		{"GET", "/", "", []string{"Host", "localhost:1"}, 403},
		{"GET", files + "summary.csv", "", nil, 200},
		{"GET", files + "summary.csv", "", []string{"Sec-Fetch-Site", "same-site"}, 403},
		{"GET", files + "..%2fserve.go", "", nil, 404},
		{"GET", "/runs/1/summary.csv", "", nil, 404},
		{"GET", "/run", "", nil, 405},
		{"POST", "/run", "[]", []string{"Origin", "http://" + s.address}, 200},
		{"POST", "/run", "[]", []string{"Origin", "http://other.example"}, 403},
		{"POST", "/run", "[]", []string{"Origin", "http://127.0.0.1:1"}, 403},
		{"POST", "/run", "[]", []string{"Origin", "null"}, 403},
		{"POST", "/run", "[]", []string{"Content-Type", "text/plain"}, 415},
		{"POST", "/run", `{"plugin": "a=b"}`, nil, 400},
		{"POST", "/run", `["name=a\nb"]`, nil, 400},
		{"POST", "/run", `["name=` + strings.Repeat("a", maxRequest) + `"]`, nil, 413},
		{"POST", "/run", `[` + strings.Repeat(`"seed=1",`, maxSettings) + `"seed=1"]`, nil, 413},
	} {
		if got, _ := s.ask(test.method, test.path, test.body, test.headers...); got != test.want {
			t.Errorf("%s %s %.30s with %q: status %d, want %d", test.method, test.path, test.body, test.headers, got, test.want)
		}
	}
}

// The other files are good schedules, so each of these would run if it were let through.
func TestNoRequestNamesAFile(t *testing.T) {
	const schedule = "id,scheduled\na,10\nb,20\n"
	dir := folderOf(t, map[string]string{
		"own.toml": "flights.file = 'own.csv'\nroutes.a.capacity = 10\n", "own.csv": schedule, "other.csv": schedule, "sub/own.csv": schedule,
	})
	other := filepath.ToSlash(filepath.Join(dir, "other.csv"))
	own, madeUp := open(t, filepath.Join(dir, "own.toml")), open(t, "base.toml")
	for _, settings := range [][]string{
		{"flights.file=" + other},
		{"FLIGHTS.File=" + other},
		{"flİghts.fİle=" + other}, // İ is i in lower case
		{` "flights" . 'file' = ` + other},
		{"flights={file='" + other + "'}"},
		{`flights={"fil\u0065": "` + other + `"}`},
		{"cases.x.flights.file=" + other},
		{`cases={x={"flights.file"='` + other + "'}}"},
		{"sweep=[{key='flights.file', values=['" + other + "']}]"},
		{"sweep={key='Flights', values=[{count=3}, {FILE='" + other + "'}]}"},
		{"sweep=[{key='seed', values=['" + other + "']}]", "sweep.1.key=flights.file"},
		{"directory=sub"},
		{`Directory="a\tb"`},
		{"flights.member=other.csv"},
		{"cases.x.flights.sheet=other"},
		{"policy.fio.model=" + other},
		{"cases.x.policy.fio={models=[{path='" + other + "'}]}"},
		{"policy.fio.told=" + other},
	} {
		for _, s := range []site{own, madeUp} {
			if got := s.run(settings...); got.Fault == nil || !strings.Contains(got.Fault.Message, "the live page cannot") {
				t.Errorf("%q gives %+v, %+v", settings, got, got.Fault)
			}
		}
	}
	for _, setting := range []string{"seed=2", "flights.file=own.csv", "flights.count=3", "policy.fio.told=thresholds", "policy.b={kind='rbs', routes=['a']}"} {
		if got := own.run(setting); got.Files == "" {
			t.Errorf("%s gives %+v", setting, got.Fault)
		}
	}
	if got := open(t, "base.toml", "flights.file="+other).run("seed=2"); got.Files == "" {
		t.Errorf("a file from the command line gives %+v", got.Fault)
	}
}

func TestAFaultNamesItsSetting(t *testing.T) {
	s := open(t, "base.toml")
	for _, test := range []struct {
		bad, message string
		setting      int
	}{
		{"routes.north.capacity=-1", "routes.north.capacity: must be", 1},
		{"noise.sdd=1", "unknown key", 1},
		{"nonsense", "write key=value", 1},
		{"flights.count=10001", "at most 10,000 flights", 1},
		{"sweep={key='seed', from=0, to=1000, step=1}", "at most 1,000 points", 1},
		{"replications=1000000000", "come to 1.2e+11", -1},
		{"game.budget=1000000000", "past the live page's limit", -1},
	} {
		got := s.run("seed=2", test.bad, "submission.window=30")
		if got.Fault == nil || !strings.Contains(got.Fault.Message, test.message) || got.Fault.Setting != test.setting || got.Command == "" {
			t.Errorf("%s gives %+v", test.bad, got.Fault)
		}
	}
}

func TestALongRunShowsProgressUntilTheNextCancelsIt(t *testing.T) {
	s := open(t, "base.toml")
	long := s.begin("replications=80000000")
	await := func(what string, seen func(update) bool) {
		for u := (update{}); !seen(u); {
			if err := long.Decode(&u); err != nil {
				t.Fatalf("the answer ended before %s: %v", what, err)
			}
		}
	}
	await("any progress", func(u update) bool { return u.Progress != nil && *u.Progress > 0 })
	if got := s.run(); got.Files == "" {
		t.Errorf("the next run gives %+v", got)
	}
	await("it was replaced", func(u update) bool { return u.Replaced })
}

func TestRunsThatWillNotStopDoNotPileUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		q, stuck := newQueue(), make(chan struct{})
		var started atomic.Int32
		for range 10 {
			ctx, cancel := q.replace(context.Background())
			defer cancel()
			q.start(ctx, func() { started.Add(1); <-stuck })
			synctest.Wait()
		}
		before := started.Load()
		close(stuck)
		if synctest.Wait(); before != maxRuns || started.Load() != maxRuns+1 {
			t.Errorf("%d runs started, and then %d; want %d, and then the latest too", before, started.Load(), maxRuns)
		}
	})
}

func TestOnlyTheLatestResultsAreKept(t *testing.T) {
	var a archive
	for i := range maxKept + 3 {
		a.add(outcome{scenario: fmt.Sprint(i)})
	}
	if oldest, _ := a.find(a.ids[0]); len(a.outcomes) != maxKept || oldest.scenario != "3" {
		t.Errorf("it keeps %d, from %q", len(a.outcomes), oldest.scenario)
	}
}
