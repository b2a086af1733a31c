"""The paper in ten minutes, with live figures."""

from tss.ui import learn, shell

learn.show(shell.enter())
