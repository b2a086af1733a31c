"""The tree algorithm, vertex by vertex."""
