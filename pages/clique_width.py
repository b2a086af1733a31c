"""Step through a k-expression: its tree, the labelled graph so far, and that node's table."""

from tss.features.clique_width import page
from tss.ui import controls, shell

visitor = shell.enter()
controls.show(visitor, ("latency", "required", "goal"))
page.show(visitor)
