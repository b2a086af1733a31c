"""The solvers, behind the one way in, ``entry``. May import the model."""
