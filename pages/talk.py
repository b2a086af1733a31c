"""Put views in order, click through them, and take them away as one page."""

from tss.features.talk import page
from tss.ui import shell

page.show(shell.enter())
