"""The clique-width algorithm on a stage: its tables, the words for them, and the guided lesson. ``web/`` draws them.

The Clique-width page and Learn both show it. May import the rest of ``stage`` and all below it.
"""
