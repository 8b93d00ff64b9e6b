//go:build integration

package main

import "testing"

// The expected values are the peers': SciPy's and LEMON's optima, and FSFA as written twice in Python.
func TestIntegrationPeersAgree(t *testing.T) {
	const quick, rounds = true, 1
	if err := run(t.Context(), t.Output(), quick, rounds, ""); err != nil {
		t.Fatal(err)
	}
}
