"""Compile kernels with Numba, cache them and load them. It knows no particular search."""
