"""One folder for each page: its widgets, what it remembers of a visitor, and the script that reports gestures.

Only a feature's ``page*`` modules know Streamlit, and its ``__init__`` stays empty, so that a worker can import a task.
"""
