"""The textbook format: a model as a person copies it from the board."""
