"""Everything that is shown or written, drawn from the same results and steps."""
