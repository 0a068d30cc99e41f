"""The primal simplex method, and the primal-dual method that is built on it."""
