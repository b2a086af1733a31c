"""What all pages share: the shell, the controls, the visitor's state, opening and saving.

May import everything but the features and the command line.
"""
