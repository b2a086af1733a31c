"""The spread on a network that is too large to draw, as a map of dots."""
