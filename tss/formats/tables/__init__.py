"""Readers for CSV, sheets and lines of edges. May import the shared modules of ``formats``, and the model.

Text becomes rows of cells (``lines``, ``workbook``), and ``blocks`` finds where the data may start. In each block,
``proposals``, ``lists`` and ``matrix`` put forward readings (``plan``) with their evidence. ``ranking`` takes a clear
winner or asks, and ``graph_table`` fills the draft.
"""
