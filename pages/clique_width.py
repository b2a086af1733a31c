"""Step through a k-expression: its tree, the labelled graph so far, and that node's table."""

from tss.ui import controls, shell, width_page

visitor = shell.enter()
controls.show(visitor, ("latency", "required", "goal"))
width_page.show(visitor)
