"""Our own versioned formats: the saved instance and the link code.

May import the shared modules of ``formats``, and the model.
"""
