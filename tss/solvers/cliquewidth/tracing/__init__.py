"""Runs recorded for a page to step through, and the paper's recurrence. May import all its siblings."""
