"""The pruned dynamic programme over an expression. Of its siblings, it may import ``expressions``."""
