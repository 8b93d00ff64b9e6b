package cli_test

import (
	"regexp"
	"strings"
	"testing"
)

// In the paper's Figure 5, FSFA overtakes PO once, near this sweep's 0.1.
const noiseSweep = `{key="noise.relative_sd",values=[0,0.1,0.2]}`

// wantText runs base.toml with some settings, and matches what it prints as one line.
func wantText(t *testing.T, pattern string, settings ...string) {
	t.Helper()
	args := []string{"-config", "base.toml", "-set", "replications=100"}
	for _, setting := range settings {
		args = append(args, "-set", setting)
	}
	_, stdout, stderr := run(t, args...)
	if !regexp.MustCompile(pattern).MatchString(strings.Join(strings.Fields(stdout), " ")) {
		t.Errorf("want %s in\n%s%s", pattern, stdout, stderr)
	}
}

func TestAValueListedTwiceHasItsCrossoverOnceInEachRow(t *testing.T) {
	wantText(t, ` at( 40( [-.\d]+){4}){2} fsfa overtakes po [^:]* in 2 of 2 series: each at 0\.\d+\. `,
		`sweep=[{key="flights.count",values=[40,40]},`+noiseSweep+`]`)
}

func TestACrossoverNamesTheBaselineOfItsOwnCase(t *testing.T) {
	sweep := "sweep=[" + noiseSweep + "]"
	wantText(t, ` in b, where both cost 1\.0\d\d times as much as fio\.`, sweep, `cases={a={policies=["po"]},b={}}`)
	wantText(t, `fsfa overtakes po [^,]*\)\. `, sweep, `policies=["po","fsfa"]`)
}

func TestCasesWithOtherPoliciesAllShowFigures(t *testing.T) {
	wantText(t, `total cost \(min\) .* a 0\.2 \d{4}\.\d ± \S+ - b 0 - \d{4}\.\d`,
		"sweep=["+noiseSweep+"]", `cases={a={policies=["fio"]},b={policies=["po"]}}`)
}

func TestABracketIsCalledOne(t *testing.T) {
	wantText(t, `as policy\.hybrid\.batch rises from 1 to 40 \(a bracket: `,
		`sweep={key="policy.hybrid.batch",values=[1,40]}`, "noise.relative_sd=0.05", `policies=["po","hybrid"]`)
}
