"""The paper in ten minutes, with live figures."""

from tss.features.learn import page
from tss.ui import shell

page.show(shell.enter())
