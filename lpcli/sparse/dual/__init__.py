"""The dual simplex method: which row leaves, which column enters, and the loop."""
