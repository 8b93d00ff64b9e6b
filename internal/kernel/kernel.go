// Package kernel holds the inner loops of the draws, sorts and solvers that have a
// version in assembly, for amd64 processors with AVX2.
//
// Each is defined by its plain Go, which runs everywhere else and under the build tag
// purego. The assembly gives the same bits, so no result depends on which one ran.
package kernel

// Most is how many values a sort or a draw takes at once.
const Most = 64
