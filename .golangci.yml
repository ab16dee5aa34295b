version: "2"
run:
  build-tags: [gvplugin]
linters:
  default: standard
  enable: [forbidigo, unconvert, errorlint, nolintlint, lll]
  settings:
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    lll:
      line-length: 120
      tab-width: 4
    forbidigo:
      forbid:
        - pattern: ^math\.(A?(?i:sin|cos|tan)h?|Atan2|Sincos|Exp|Exp2|Expm1|Log|Log2|Log10|Log1p|Pow|Cbrt|Hypot|FMA)$
          msg: differs between processors; use internal/portable
        - pattern: \.(NormFloat64|ExpFloat64)$
          msg: differs between processors
  exclusions:
    rules:
      - path: _test\.go
        linters: [forbidigo]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable: [gofmt]
