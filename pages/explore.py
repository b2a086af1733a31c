"""Get a graph, set the question, and watch the spread beside the table."""

from tss.ui import explore, shell

explore.show(shell.enter())
