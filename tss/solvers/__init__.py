"""Private. The solvers, behind the one entry point in entry."""
