- id: rstlint
  name: rstlint
  description: Find mistakes in reStructuredText.
  entry: rstlint --force-exclude
  language: rust
  types: [rst]
  # The program uses all cores itself, and prints a shared finding once.
  require_serial: true

- id: rstfmt
  name: rstfmt
  description: Format reStructuredText.
  entry: rstfmt --force-exclude
  language: rust
  types: [rst]
  require_serial: true
