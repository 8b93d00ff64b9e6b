package cli

import (
	"fmt"
	"io/fs"
	"strings"
	"text/tabwriter"

	"github.com/desim/desim/configs"
	"github.com/desim/desim/policies"
)

// listing is what -list prints.
func listing() string {
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "Built-in scenarios, for -config")
	names, _ := fs.Glob(configs.FS, "*.toml") // embedded, so neither call can fail
	for _, name := range names {
		text, _ := configs.FS.ReadFile(name)
		about, _, _ := strings.Cut(string(text), "\n")
		fmt.Fprintf(w, "  %s\t%s\n", name, strings.Trim(about, "# \r"))
	}
	fmt.Fprintln(w, "\nPolicies, for policies = […]")
	for _, kind := range policies.Kinds() {
		fmt.Fprintf(w, "  %s\t%s\n", kind.Name, kind.About)
	}
	_ = w.Flush() // into memory
	return b.String()
}
