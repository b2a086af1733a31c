"""Step through the tree algorithm: tree, pseudocode, table and the reason for each step."""

from tss.features.tree import page
from tss.ui import controls, shell

visitor = shell.enter()
controls.show(visitor, ("vertex", "latency", "required", "root"))
page.show(visitor)
