"""All that comes before a page runs: the server's start, the front page, and the files that browsers fetch.

May import what ``tss.ui`` may. It loads the pages' heavy libraries only in the background.
"""
