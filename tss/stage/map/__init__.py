"""The map of a network that is too large to draw: where its dots go, its scene, and the scripts that show it.

May import the rest of the stage and all below it.
"""
