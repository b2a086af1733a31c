"""One folder for each page: its Streamlit part, scene, words, scripts and styles.

A feature may import everything but the command line and another feature. Only its ``page*`` modules know Streamlit,
and its ``__init__`` stays empty, so that a worker can import its scene.
"""
