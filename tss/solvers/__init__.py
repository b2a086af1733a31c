"""The solvers, behind the one way in, ``entry``. May import the model.

A *fort*, the literature's word, is what the app calls a region: a set of vertices that must hold a seed.
"""
