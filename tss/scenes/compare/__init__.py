"""What an edit changed: in a line, and as two spreads played side by side."""
