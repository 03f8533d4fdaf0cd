version: "2"
run:
  build-tags: [faults, pooler]
linters:
  default: standard
  enable:
    - bodyclose
    - errorlint
    - exhaustive
    - gocritic
    - gosec
    - misspell
    - nolintlint
    - unconvert
    - unparam
    - usestdlibvars
  settings:
    exhaustive:
      default-signifies-exhaustive: true
    misspell:
      locale: UK
      mode: restricted
      ignore-rules: [minimize, determinize]
    gosec:
      excludes:
        - G104 # errcheck covers it
        - G115 # states and symbols are int32 by design, and limits and budgets keep them in range
        - G204 # running Postgres's programs is the job of package postgres
        - G301 # a downloaded Postgres must be readable by the user that it runs as
        - G302
        - G703 # as G304
        - G304 # the commands open the files that their user names
  exclusions:
    presets: [std-error-handling]
    rules:
      - path: _test\.go|languagetest|ltitest
        linters: [gosec, unparam] # seeded randomness and made-up passwords
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
