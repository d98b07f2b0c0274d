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
    - resultcheck # .ci/build-linter builds a golangci-lint that has it
    - revive
    - rowserrcheck
    - sqlclosecheck
    - testifylint
    - unconvert
    - usestdlibvars
  settings:
    custom:
      resultcheck:
        type: module
    errcheck:
      exclude-functions: # a deferred Rollback fails after a commit, by design
        - (*database/sql.Tx).Rollback
        - (github.com/jackc/pgx/v5.Tx).Rollback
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
  exclusions:
    rules:
      - path: result/(defer|do|exit|panic|undo)_test\.go # they test what a Scope does where it should not be used
        linters: [resultcheck]
        text: Scope

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
