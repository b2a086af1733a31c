"""Step through a k-expression: its tree, the labelled graph so far, and that node's table."""

from tss.features.clique_width import page
from tss.ui import shell

page.show(shell.enter())
