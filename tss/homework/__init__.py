"""Questions for students, and their marking: what the commands, the Homework page and Challenge share.

``kinds`` makes and marks each kind of question. ``sheet`` holds the scripts of a student's sheet.
The stored formats are in docs/reference/homework-files.md.

May import the exports and all below them.
"""
