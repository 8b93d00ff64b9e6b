package experiment

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// BenchmarkLongScenario loads each shape of scenario at 1 MiB, and at the size limit.
// Where the work is in proportion to the size, both give the same MB/s.
func BenchmarkLongScenario(b *testing.B) {
	const flight = "id = 'F%d', scheduled = %[1]d, operator = 'AA', costs = { a = 1.5 }"
	for _, shape := range []struct{ name, head, item, tail, refusal string }{
		{name: "flights", head: oneRoute, item: "[[flights.list]]\n" + strings.ReplaceAll(flight, ", ", "\n") + "\n"},
		{name: "inline", head: "flights.list = [\n", item: "{ " + flight + " },\n", tail: "]" + oneRoute},
		{name: "slots", head: small + "[routes.b]\nslots = [", item: "%d, ", tail: "]"},
		{name: "json", head: `{"routes": {"a": {"capacity": 30}}, "flights": {"list": [`, item: `{"id": "F%d", "scheduled": %[1]d, "operator": "AA", "costs": {"a": 1.5}},`, tail: `{"scheduled": 0}]}}`},
		{name: "keys", head: small + "[labels.cases]\n", item: "case%d = 'x'\n"},
		{name: "case", head: small + "[cases.x]\n", item: "'policy.p%d.kind' = 'rbs'\n"},
		{name: "deep", head: small, item: "key%d.a.b.c = 1\n", refusal: "unknown key"},
	} {
		for _, mib := range []int{1, 16} {
			b.Run(fmt.Sprintf("%s/%dMiB", shape.name, mib), func(b *testing.B) {
				text := []byte(shape.head)
				for i := 0; len(text) < mib<<20-200; i++ {
					text = fmt.Appendf(text, shape.item, i)
				}
				file := filepath.Join(b.TempDir(), "s.toml")
				if err := os.WriteFile(file, append(text, shape.tail...), 0o600); err != nil {
					b.Fatal(err)
				}
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					_, err := Load(file, nil)
					if (err == nil) != (shape.refusal == "") || !strings.Contains(fmt.Sprint(err), shape.refusal) {
						b.Fatalf("got %v, want the refusal %q", err, shape.refusal)
					}
				}
			})
		}
	}
}
