package config

import (
	"github.com/desim/desim/agents/operator"
	"github.com/desim/desim/internal/read/tree"
)

var (
	newsKinds        = tree.Group{{Key: "late_sd"}, {Key: "setback"}}
	informationTable = &tree.Table{Path: "information", Keys: append(newsKinds.Keys(), "shared", "exponent"), Alternatives: []tree.Group{newsKinds}}
	setbackTable     = &tree.Table{Path: "information.setback", Keys: []string{"chance", "cost"}}
)

func readNews(f tree.Field) operator.LateNews {
	f.Only(informationTable.Keys)
	var news operator.LateNews
	if f.Choose(newsKinds) == "setback" {
		news.Setback = readSetback(f.At("setback"))
	} else {
		news.SD = f.At("late_sd").Or(0).AtLeast(0)
	}
	news.Shared, news.Exponent = f.At("shared").Or(0).Between(0, 1), f.At("exponent").Or(1).Positive()
	return news
}

func readSetback(f tree.Field) operator.Setback {
	if !f.Want(tree.TableKind, "a table such as { chance = 0.3, cost = 120 }") {
		return operator.Setback{}
	}
	f.Only(setbackTable.Keys)
	return operator.Setback{Chance: f.At("chance").Between(0, 1), Cost: f.At("cost").AtLeast(0)}
}
