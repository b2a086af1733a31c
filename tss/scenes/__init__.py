"""One folder for each scene, with its frames and words, and in ``web/`` its script and styles."""
