package tree

import "testing"

func TestTablesOfAnySizeMatchKeysInAnyCase(t *testing.T) {
	for _, count := range []int{3, fewKeys, fewKeys + 1, 3 * fewKeys} {
		doc, err := DecodeTOML([]byte(numbered("Key%d = %[1]d\n", count)))
		if err != nil {
			t.Fatal(err)
		}
		changed := doc.Clone()
		changed.Put("KEY2", NewText("two"))
		changed.Remove("key0")
		if doc.Get("kEY2").Raw() != "2" || doc.Get("key0") == nil || len(doc.Keys()) != count {
			t.Errorf("the original is %s", doc.Inline())
		}
		if changed.Get("key2").Raw() != "two" || changed.Get("Key0") != nil || changed.Keys()[1] != "Key2" || len(changed.Keys()) != count-1 {
			t.Errorf("the copy is %s", changed.Inline())
		}
	}
}
