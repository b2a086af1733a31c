"""Pick seeds by hand and try to match the optimum."""

from tss.ui import challenge, shell

challenge.show(shell.enter())
