package tree

import (
	"strings"
	"testing"
)

func TestEachTableInAListKeepsItsOrder(t *testing.T) {
	const plain = "[{ a = { x = 1, y = 2 }, b = 3 }, { b = 3, a = { y = 2, x = 1 } }, { c = 4, a = {  }, b = 3 }]"
	const nested = "[{ m = [{ a = 1, b = 2 }, { b = 2, a = 1 }], n = 1 }, { n = 1, m = [{ b = 2, a = 1 }, { a = 1, b = 2 }] }]"
	const lists = "[[{ a = 1, b = 2 }], [{ b = 2, a = 1 }, { a = 1, b = 2 }]]"
	for text, want := range map[string]string{
		"v = " + plain: plain, "v = " + nested: nested, "v = " + lists: lists,
		"[[v]]\na.x=1\nb=3\na.y=2\n[[v]]\nb=3\n[v.a]\ny=2\nx=1\n[[v]]\nc=4\na={}\nb=3":               plain,
		"[[v]]\nm=[{a=1,b=2},{b=2,a=1}]\nn=1\n[w]\n[[v]]\nn=1\n[[v.m]]\nb=2\na=1\n[[v.m]]\na=1\nb=2": nested,
	} {
		doc, err := DecodeTOML([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		if got := doc.Get("v").Inline(); got != want {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestNumbersAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]string{
		".3": "0.3", "-.5e1": "-5", "3.": "3", "[.1, 2., '.3']": `[0.1, 2, ".3"]`, "{sd=.3}": "{ sd = 0.3 }",
		"./3.csv": `"./3.csv"`, "8.6.": `"8.6."`, ".": `"."`, "0930": `"0930"`, "day .3": `"day .3"`,
	} {
		if o, err := ParseOverlay("key=" + text); err != nil || o.Value.Inline() != want {
			t.Errorf("%s: got %+v, %v; want %s", text, o.Value, err, want)
		}
	}
	for text, want := range map[string]string{"007": "write it as 7", "0,3": "a decimal point, and no commas", `"0.3"`: "takes no quotes"} {
		o, _ := ParseOverlay("key=" + text)
		f := new(Schema).Root(o.Value)
		if f.Finite(); f.Err() == nil || !strings.Contains(f.Err().Error(), want) {
			t.Errorf("%s: got %v; want %s", text, f.Err(), want)
		}
	}
	checkRefusals(t, []refusal{{"sd = .3", "a digit on each side"}, {"sd = [1, 3.]", "a digit on each side"}})
}
