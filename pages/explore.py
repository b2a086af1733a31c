"""Get a graph, set the question, and watch the spread beside the table."""

from tss.features.explore import page
from tss.ui import shell

page.show(shell.enter())
