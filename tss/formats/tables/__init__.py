"""Readers for CSV, sheets and typed text. May import the shared modules of ``formats``, and the model."""
