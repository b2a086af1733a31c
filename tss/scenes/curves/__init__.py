"""What speed costs: the charts of Trade-offs, and their sentences."""
