package main

import (
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
)

// pinning is the prefix that holds a command to the last core this process may use.
func pinning() []string {
	allowed := procField("/proc/self/status", "Cpus_allowed_list") // such as 0-3,6
	if _, err := exec.LookPath("taskset"); err != nil || allowed == "" {
		return nil
	}
	return []string{"taskset", "-c", allowed[strings.LastIndexAny(allowed, ",-")+1:]}
}

func peakMemory(state *os.ProcessState) float64 {
	return float64(state.SysUsage().(*syscall.Rusage).Maxrss) * 1024
}

func processor() string {
	if name := procField("/proc/cpuinfo", "model name"); name != "" {
		return name
	}
	return runtime.GOARCH
}

// procField returns the value of a "key: value" line, or "" if there is none.
func procField(path, key string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		return ""
	}
	for line := range strings.Lines(string(text)) {
		if name, value, _ := strings.Cut(line, ":"); strings.TrimSpace(name) == key {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
