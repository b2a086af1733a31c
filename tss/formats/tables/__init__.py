"""Readers for CSV, sheets and lines of edges. May import the shared modules of ``formats``, and the model.

Text becomes rows of cells (``lines``, ``workbook``), and ``frames`` finds where the data may start. In each frame,
``proposals``, ``lists`` and ``matrix`` put forward readings (``plan``) with their evidence. ``verdict`` takes a clear
winner or asks, and ``graph_table`` fills the draft.
"""
