package main

import (
	"context"
	"fmt"
	"runtime"
	"strings"
)

const pythonVersions = `import platform, numpy, scipy, simpy
print(f"Python {platform.python_version()}, NumPy {numpy.__version__}, SciPy {scipy.__version__}, SimPy {simpy.__version__}")`

// describe lists the hardware, the versions and the method.
func (r *rig) describe(ctx context.Context) (string, error) {
	runs, err := fastest(ctx, 1, command(r.python, "-c", pythonVersions), command(r.simplex, "--version"), command(r.compiler, "--version"))
	if err != nil {
		return "", err
	}
	versions := []string{runtime.Version()}
	for _, o := range runs {
		first, _, _ := strings.Cut(string(o.stdout), "\n")
		versions = append(versions, strings.TrimSpace(first))
	}
	confined := "pinned to one core"
	if pinning() == nil {
		confined = "on one thread, not pinned"
	}
	return fmt.Sprintf("- Hardware: %s, %s/%s, cores available: %d.\n- Versions: %s.\n- Times are the least of %d interleaved runs. One-core processes ran %s.\n",
		processor(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), strings.Join(versions, "; "), r.rounds, confined), nil
}
