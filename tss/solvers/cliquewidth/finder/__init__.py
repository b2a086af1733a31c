"""Finding an expression for a graph. Of its siblings, it may import ``expressions``."""
