"""One reader for each named graph format. May import the shared modules of ``formats``, and the model."""
