"""Where vertices go: trees in layers, classes, other graphs by distance, and in ``map/`` very large ones."""
