"""Why no smaller set works."""
