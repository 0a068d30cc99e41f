"""The sparse LU factors of the basis: elimination, solves and Forrest-Tomlin updates."""
