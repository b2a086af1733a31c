"""The clique-width algorithm: its tables, the words for them, and the guided lesson."""
