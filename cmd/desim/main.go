// Command desim compares ways of giving flights routes and slots when weather
// closes airspace. Try: desim -config base.toml
package main

import "github.com/desim/desim/cli"

func main() { cli.Main() }
