"""What speed costs: seeds against λ, reach against budget, solvers against naive picks."""

from tss.ui import controls, shell, trade_offs

visitor = shell.enter()
controls.show(visitor, ("latency", "required", "goal"))
trade_offs.show(visitor)
