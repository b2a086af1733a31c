"""Step through the tree algorithm: tree, pseudocode, table and the reason for each step."""

from tss.ui import controls, shell, tree_page

visitor = shell.enter()
controls.show(visitor, ("latency", "required", "root"))
tree_page.show(visitor)
