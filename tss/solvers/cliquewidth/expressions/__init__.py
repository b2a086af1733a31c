"""k-expressions, the graphs they build, and their notation. Imports none of its sibling packages."""
