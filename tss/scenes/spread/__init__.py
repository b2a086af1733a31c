"""The activation process round by round, with its table, and the answer in words."""
