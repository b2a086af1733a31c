"""Where the dots go on the map of a network that is too large to draw."""
