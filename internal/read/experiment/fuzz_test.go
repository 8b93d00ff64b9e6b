package experiment

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/desim/desim/configs"
	"github.com/desim/desim/internal/input"
)

// FuzzLoad takes a scenario, and settings one to a line.
func FuzzLoad(f *testing.F) {
	names, _ := fs.Glob(configs.FS, "*.toml")
	for _, name := range names {
		text, _ := configs.FS.ReadFile(name)
		f.Add(string(text), "sweep=[]")
	}
	for _, settings := range []string{
		"routes.a.headway=7\nnoise.relative_sd=0.2",
		`name="\uFEFF"`,
		`routes."b.c".slots=[5, "14:05", 09:30:00]`,
		`routes.a.rates=[{from="1:00",capacity=3}]` + "\nroutes.a.rates.1.capacity=0",
		`flights.list=[{scheduled=1,costs={a=2},operator="x"}]` + "\noperators.X.exaggeration=2",
		`flights.alpha={dist="beta",a=1,b=2,min=1,max=3}` + "\nflights.alpha.dist=even",
		`sweep=[{key="seed",from=1,to=2,step=1,weights=[1,2]}]` + "\ncases.x.routes.a.unlimited=true",
		`cases={x={"noise.sd"=1,flights={rate=2}},y={}}`,
		`policy.h={kind="hybrid",batch=2}` + "\npolicies.1=h\ngame.points=2",
	} {
		f.Add(small, settings)
	}
	file := filepath.Join(f.TempDir(), "s.toml")
	f.Fuzz(func(t *testing.T, text, settings string) {
		if strings.Contains(strings.ToLower(text+settings), "file") {
			return // a made-up path could name anything on this machine
		}
		study, err := loadAs(t, file, text, strings.FieldsFunc(settings, func(r rune) bool { return r == '\n' }))
		if err != nil {
			if !errors.Is(err, input.ErrBad) {
				t.Fatalf("not marked as bad input: %v", err)
			}
			return
		}
		resolved := study.Resolved()
		again, err := loadAs(t, file, resolved, nil)
		if err != nil {
			t.Fatalf("%v, in:\n%s", err, resolved)
		}
		if !slices.Equal(identity(study), identity(again)) {
			t.Fatalf("%q came back as %q, from:\n%s", identity(study), identity(again), resolved)
		}
	})
}

func loadAs(t *testing.T, file, text string, settings []string) (*Study, error) {
	t.Helper()
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return Load(file, settings)
}

// identity is a study's digest, and the names whose order shows in its results.
func identity(s *Study) []string {
	digest, _, _ := s.Digests()
	parts := []string{digest, s.Name}
	for _, point := range s.Points {
		parts = append(append(parts, point.Case), point.RouteNames()...)
		for _, op := range point.Fleet.Operators {
			parts = append(parts, op.Name)
		}
	}
	return parts
}
