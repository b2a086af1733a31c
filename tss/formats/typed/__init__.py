"""Readers for graphs pasted from lecture notes and programs. The text is parsed as data, and never run.

Whatever might add to the graph and is not understood is refused, with its line. May import the shared modules of
``formats``, and the model.
"""
