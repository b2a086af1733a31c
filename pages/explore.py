"""Get a graph, set the question, and watch the spread beside the table."""

from tss.ui import controls, explore, shell

visitor = shell.enter()
controls.show(visitor)
explore.show(visitor)
