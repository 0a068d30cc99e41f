- id: lpsolve
  name: lpsolve
  description: Solve the models that changed, and compare each with its expectation.
  entry: lpsolve solve --skip-documents
  language: python
  files: (?i)\.(lp|ltx|mps)(\.(gz|bz2|xz))?$
  require_serial: true # lpsolve starts its own workers
