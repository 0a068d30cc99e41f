"""A module for each format that can be written, with `write(model, warnings) -> str`."""
