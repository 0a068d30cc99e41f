"""lpsolve: reads any LP file, shows its work and proves its answer."""
