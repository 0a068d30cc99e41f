"""A picture of a solve. Only this package needs Matplotlib, and it loads it only to draw."""
