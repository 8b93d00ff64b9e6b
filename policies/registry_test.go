package policies

import (
	"slices"
	"strings"
	"testing"
)

func TestAUsersPolicyTakesThePlaceOfANewerBuiltInOne(t *testing.T) {
	oldKinds, oldTaken := slices.Clone(kinds), taken
	t.Cleanup(func() { kinds, taken = oldKinds, oldTaken })
	refused := func(name string) (panicked bool) {
		defer func() { panicked = recover() != nil }()
		Register(name, "mine", newFSFA)
		return false
	}
	if refused("VCG") || !refused("vcg") || !refused("FIO") || !refused("") {
		t.Error("only the first of VCG, vcg, FIO and no name should be taken")
	}
	named := slices.DeleteFunc(Kinds(), func(k Kind) bool { return !strings.EqualFold(k.Name, "vcg") })
	if len(named) != 1 || named[0].About != "mine" {
		t.Errorf("got %v", named)
	}
}
