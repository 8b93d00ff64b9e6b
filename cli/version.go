package cli

import (
	"reflect"
	"runtime/debug"
	"strings"
)

// checkoutVersion is that of a build from a checkout, which Go's tools know no version of.
const checkoutVersion = "0.1.0"

var version = versionIn(debug.ReadBuildInfo())

// versionIn gives the version by which desim's module was fetched: as the program itself, or for a user's.
func versionIn(build *debug.BuildInfo, ok bool) string {
	if !ok {
		return checkoutVersion
	}
	own := strings.TrimSuffix(reflect.TypeFor[command]().PkgPath(), "/cli")
	for _, module := range append([]*debug.Module{&build.Main}, build.Deps...) {
		if module.Path == own && module.Sum != "" && module.Replace == nil { // only a fetched module has a checksum
			return strings.TrimPrefix(module.Version, "v")
		}
	}
	return checkoutVersion
}
