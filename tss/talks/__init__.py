"""A talk: a list of views and slides of text, its file, its player and the two talks that come with the app.

May import the exports and all below them.
"""
