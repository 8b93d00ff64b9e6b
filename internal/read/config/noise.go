package config

import "github.com/desim/desim/internal/read/tree"

// Noise is the spread of the costs that only operators know.
type Noise struct {
	SD       float64
	Relative bool // SD is a fraction of the mean flight cost without noise
}

var (
	noiseScales = tree.Group{{Key: "sd"}, {Key: "relative_sd"}}
	noiseTable  = &tree.Table{Path: "noise", Keys: noiseScales.Keys(), Alternatives: []tree.Group{noiseScales}}
)

func readNoise(f tree.Field) Noise {
	f.Only(noiseTable.Keys)
	if f.Choose(noiseScales) == "relative_sd" {
		return Noise{SD: f.At("relative_sd").AtLeast(0), Relative: true}
	}
	return Noise{SD: f.At("sd").AtLeast(0)}
}
