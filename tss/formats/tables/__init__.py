"""Readers for CSV, sheets and lines of edges. May import the shared modules of ``formats``, and the model.

Text becomes rows of cells (``lines``, ``workbook``), and ``blocks`` finds where the data may start. In each block,
``lists`` and ``matrix`` propose readings (``plan``) with their evidence. ``ranking`` takes a clear winner or asks,
``graph_table`` fills the draft, and ``unused`` names the cells that were left out.
"""
