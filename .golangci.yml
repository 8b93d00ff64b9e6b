version: "2"
run:
  build-tags: [integration]
linters:
  default: standard
  enable: [bodyclose, copyloopvar, errname, errorlint, gocritic, gocyclo, intrange, misspell, nilerr, nolintlint, revive, unconvert, unparam, usetesting]
  settings:
    gocyclo:
      min-complexity: 22
    misspell:
      locale: ""
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt, gci]
  settings:
    gci:
      sections: [standard, default, localmodule]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
