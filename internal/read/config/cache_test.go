package config

import (
	"strings"
	"testing"

	"github.com/desim/desim/internal/read/tree"
)

func TestPointsCannotHoldWithoutLimit(t *testing.T) {
	s, root := newCache(), new(tree.Schema).Root(tree.NewTable())
	if !s.reserve(root, maxHeld) || s.reserve(root, 1) || !strings.Contains(root.Err().Error(), "limit of 10000000") {
		t.Errorf("got %v", root.Err())
	}
}
