"""Many models at once: finding them, solving them in parallel, and judging the results."""
