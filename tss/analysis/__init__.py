"""Searches that a page asks for beyond one answer: curves, rivals, hints and proofs.

May import the solvers and the model.
"""
