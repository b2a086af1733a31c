"""Compile the searches' kernels with Numba, cache them and load them. May import any solver's kernels."""
