"""What speed costs: seeds against λ, reach against budget, solvers against naive picks."""

from tss.features.trade_offs import page
from tss.ui import controls, shell

visitor = shell.enter()
controls.show(visitor, ("latency", "required", "goal"))
page.show(visitor)
