package config

import (
	"sync"

	"github.com/desim/desim/internal/read/tree"
)

// Tables describes a scenario's tables. Each is declared in the file that reads it.
var Tables = []*tree.Table{
	topTable, flightsTable, listTable, OperatorTable, RouteTable, rateTable, PolicyTable,
	programTable, noiseTable, submissionTable, informationTable, setbackTable, gameTable, dayTable, weatherTable,
}

// Defaults lie under every scenario, and show in a resolved one. Any other key
// has its default where it is read.
var Defaults = sync.OnceValue(func() *tree.Value {
	doc, _ := tree.DecodeTOML([]byte(defaultText))
	return doc
})

const defaultText = `
format = 1
name = ""
seed = 1
replications = 5000
policies = ["fio", "fsfa", "po"]

[flights]
alpha = 2

[noise]
sd = 0

[submission]
window = 60
time = { dist = "uniform" }
by = "flight"
`
