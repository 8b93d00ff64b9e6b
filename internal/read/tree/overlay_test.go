package tree

import "testing"

func TestOverlaysMergeAndDisplaceAlternatives(t *testing.T) {
	schema := &Schema{Tables: []*Table{{Path: "shapes.NAME", Alternatives: []Group{
		{{Key: "radius"}, {Key: "width", With: []string{"height"}}, {Key: "point", Switch: true}},
	}}}}
	const text = "shapes.a = { width = 1, height = 2, tags = [7, 8] }"
	doc, err := DecodeTOML([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	// Each overlay is laid over the same document, which none may change.
	for setting, want := range map[string]string{
		"Shapes.A.width=3":     "{ width = 3, height = 2, tags = [7, 8] }",
		"shapes.a.tags.2=x":    `{ width = 1, height = 2, tags = [7, "x"] }`,
		"shapes.a.radius=3":    "{ tags = [7, 8], radius = 3 }",
		"shapes.a.point=true":  "{ tags = [7, 8], point = true }",
		"shapes.a.point=false": "{ width = 1, height = 2, tags = [7, 8], point = false }",
	} {
		o, err := ParseOverlay(setting)
		if err != nil {
			t.Fatal(err)
		}
		laid, err := schema.Lay(doc, o)
		if err != nil {
			t.Fatal(err)
		}
		if got := laid.Find([]string{"shapes", "a"}).Inline(); got != want {
			t.Errorf("%s: got %s, want %s", setting, got, want)
		}
	}
}
