"""Private. Instances, threshold rules, the activation process and results."""
