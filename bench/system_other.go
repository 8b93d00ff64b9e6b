//go:build !linux

package main

import (
	"math"
	"os"
	"runtime"
)

// Off Linux a job is held to one thread but not to one core, and memory is not measured.

func pinning() []string { return nil }

func peakMemory(*os.ProcessState) float64 { return math.NaN() }

func processor() string { return runtime.GOARCH }
