"""Set a sheet for each student, and mark what comes back."""

from tss.features.homework import page
from tss.ui import shell

page.show(shell.enter())
