package config

import (
	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/internal/read/tree"
)

var informationTable = &tree.Table{Path: "information", Keys: []string{"late_sd", "shared", "exponent"}}

func readNews(f tree.Field) operator.LateNews {
	f.Only(informationTable.Keys)
	return operator.LateNews{
		SD:       f.At("late_sd").Or(0).AtLeast(0),
		Shared:   f.At("shared").Or(0).Between(0, 1),
		Exponent: f.At("exponent").Or(1).Positive(),
	}
}
