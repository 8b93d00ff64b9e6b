package config

import (
	"testing"

	"github.com/desim/desim/internal/read/tree"
	"github.com/desim/desim/policies"
)

func TestAUsersPolicyKeepsItsOwnDayAndTold(t *testing.T) {
	for _, c := range []struct {
		text, want string
		revise     float64
	}{
		{`policy.mine = { day = "Monday", told = "all" }`, "Monday all", 0},
		{`policy.mine = { day = "Monday" }` + "\nday.issued = 0", "Monday none", 0},
		{`policy.mine = { day = { revise = 5 } }` + "\nday.issued = 0", "none none", 5},
	} {
		got, rd := "", NewReader("", nil)
		fio := rd.kinds[0].Make
		rd.kinds = append(rd.kinds, policies.Kind{Name: "mine", Make: func(s policies.Settings) policies.Policy {
			got = s.Text("day", "none") + " " + s.Text("told", "none")
			return fio(&settings{field: new(tree.Schema).Root(nil)})
		}})
		own, err := tree.DecodeTOML([]byte("policies = ['mine']\nflights.count = 2\nroutes.a.capacity = 1\n" + c.text))
		if err != nil {
			t.Fatal(err)
		}
		schema := &tree.Schema{Tables: Tables}
		doc, _ := schema.Lay(Defaults(), tree.Overlay{Value: own})
		root := schema.Root(doc)
		if s := rd.Read(root); root.Err() != nil || got != c.want || s.Policies[0].Day.Revise != c.revise {
			t.Errorf("%s: it read %q, want %q; error %v", c.text, got, c.want, root.Err())
		}
	}
}
