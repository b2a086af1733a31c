"""Pick seeds by hand and try to match the optimum."""

from tss.features.challenge import page
from tss.ui import shell

page.show(shell.enter())
