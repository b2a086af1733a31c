"""Private. Examples, generators and puzzles."""
