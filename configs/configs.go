// Package configs holds the built-in scenarios.
package configs

import "embed"

// FS has each scenario under its file name, such as "base.toml". The first line
// of each is a comment that says what it shows.
//
//go:embed *.toml
var FS embed.FS
