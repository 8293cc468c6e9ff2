# Hooks for https://pre-commit.com. They are given every text file, and pick the JSON ones as a search of a folder would.
- id: jsonspan-check
  name: jsonspan check
  description: Report errors and warnings in JSON, JSONC, JSON5 and JSON Lines files
  entry: jsonspan check --ignore-unknown
  language: node
  types: [text]
  require_serial: true

- id: jsonspan-format
  name: jsonspan format
  description: Format JSON, JSONC, JSON5 and JSON Lines files, changing only their whitespace
  entry: jsonspan format --write --ignore-unknown
  language: node
  types: [text]
  require_serial: true
