version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - rowserrcheck
    - sqlclosecheck
    - testifylint
    - unconvert
    - usestdlibvars
  settings:
    errorlint:
      asserts: false # the success marker and a nested *Error must match exactly
    nolintlint:
      require-explanation: true
      require-specific: true
    testifylint:
      disable:
        - compares # == itself is under test
        - encoded-compare # the tests pin exact bytes
        - float-compare # a round trip must be exact

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
