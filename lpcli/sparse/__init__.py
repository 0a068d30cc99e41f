"""The four simplex methods for large models, in floating point, and the exact finish."""
