"""The public functions and their results: networkx graphs in, the caller's own vertices out.

May import the exports and all below them. What is slow to load is imported on first use, so ``import tss`` is quick.
"""
