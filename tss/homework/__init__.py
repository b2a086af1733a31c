"""Questions for students, and their marking: what the commands, the Homework page and Challenge share.

``kinds`` makes and marks each kind of question. ``web`` holds the scripts that the app and a sheet share, and ``sheet``
those of a sheet alone. The stored formats are in docs/reference/homework-files.md.

May import the exports and all below them.
"""
