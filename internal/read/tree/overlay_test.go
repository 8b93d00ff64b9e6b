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

func TestOverlaysLaidTogetherChangeNeitherDocumentNorEachOther(t *testing.T) {
	const text = "{ a = { b = [1, 2] } }"
	var overlays []Overlay
	for _, setting := range []string{"doc=" + text, "a.b.1=3", "a.b.2=4", "a.c={ d = 5 }", "a.c.d=6"} {
		o, err := ParseOverlay(setting)
		if err != nil {
			t.Fatal(err)
		}
		overlays = append(overlays, o)
	}
	doc := overlays[0].Value
	laid, err := new(Schema).Lay(doc, overlays[1:]...)
	if err != nil {
		t.Fatal(err)
	}
	if laid.Inline() != "{ a = { b = [3, 4], c = { d = 6 } } }" || doc.Inline() != text || overlays[3].Value.Inline() != "{ d = 5 }" {
		t.Errorf("laid %s, from %s and %s", laid.Inline(), doc.Inline(), overlays[3].Value.Inline())
	}
}

func TestAnOverlayDisplacesAlternativesWithinAVariant(t *testing.T) {
	schema := &Schema{Variants: "cases", Tables: []*Table{{Path: "shapes.NAME", Alternatives: []Group{{{Key: "radius"}, {Key: "width"}}}}}}
	doc, err := DecodeTOML([]byte("shapes.a.width = 1\ncases.x.shapes.a.width = 2"))
	if err != nil {
		t.Fatal(err)
	}
	laid, err := schema.Lay(doc, Overlay{[]string{"Cases", "x", "shapes", "a", "radius"}, NewText("r")})
	const want = `{ shapes = { a = { width = 1 } }, cases = { x = { shapes = { a = { radius = "r" } } } } }`
	if err != nil || laid.Inline() != want {
		t.Errorf("got %s, %v", laid.Inline(), err)
	}
}
