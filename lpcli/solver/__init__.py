"""From a linear program to a checked result: choose an engine, run it, prove its answer."""
