"""Dropping every row that another is at least as good as.

Here and in the programme a table is stored by field: ``table[f, i]`` is field f of row i, and smaller is better.
"""

import numpy as np
from numpy.typing import NDArray

from tss.solvers.cliquewidth import tuning
from tss.solvers.cliquewidth.limits import check_time
from tss.solvers.control import Control

Cells = NDArray[np.signedinteger]
Indices = NDArray[np.intp]

_EARLIER = np.tri(tuning.BLOCK, k=-1, dtype=bool)
_EARLIER_BITS = np.packbits(_EARLIER, axis=1).view(np.uint64)


def undominated(table: Cells, control: Control) -> Indices:
    """The rows to keep, one of each set of equal rows, in an order that their values decide."""
    fields, rows = table.shape
    if rows <= 1:
        return np.arange(rows)
    if rows <= tuning.BLOCK and fields * rows * rows <= tuning.COMPARE_ALL_UP_TO:
        order = np.lexsort(table[::-1])
        table = table.take(order, axis=1)
        dominated = (table[:, None, :] <= table[:, :, None]).all(axis=0)
        dominated &= _EARLIER[:rows, :rows]
        return order.compress(~dominated.any(axis=1))
    return _by_long_rows(table, control) if fields >= tuning.LONG_ROW else _by_blocks(table, control)


def _by_long_rows(table: Cells, control: Control) -> Indices:
    """Blocks cost a call per field, so first let single rows strike out others for as long as that pays."""
    order = table.sum(axis=0).argsort(kind="stable")
    rows = np.ascontiguousarray(table.T).take(order, axis=0)
    kept, allowance = [], len(table) * tuning.CELLS_A_CALL
    while len(order) and allowance > 0:
        check_time(control)
        kept.append(order[:1])
        alive = (rows < rows[0]).any(axis=1)
        allowance -= rows.size + tuning.CELLS_A_CALL
        order, rows = order[alive], rows[alive]
    if len(order):
        kept.append(order[_by_blocks(np.ascontiguousarray(rows.T), control)])
    return np.concatenate(kept)


def _by_blocks(table: Cells, control: Control) -> Indices:
    low, high = table.min(axis=1), table.max(axis=1)
    varies = low < high
    if not varies.any():
        return np.arange(1)
    table = table[varies] - low[varies, None]
    order = _distinct_by_sum(table)
    table = table.take(order, axis=1)
    values = int((high - low).max()) + 1
    # Only an earlier row can dominate. So the first block is settled within itself, and then thins out the rest.
    size = max(64, min(tuning.BLOCK, (1 << 24) // (values * len(table)) // 64 * 64))
    kept = []
    while len(order):
        block, table = table[:, :size], table[:, size:]
        at_most = _rows_at_most(block, values)
        alive = _survivors(at_most, block, _EARLIER_BITS[: block.shape[1], : at_most.shape[2]].copy())
        kept.append(order[:size][alive])
        order = order[size:]
        if len(order):
            at_most = _rows_at_most(block[:, alive], values)
            parts = []
            for start in range(0, len(order), tuning.SLICE):
                check_time(control)
                parts.append(_survivors(at_most, table[:, start : start + tuning.SLICE], None))
            alive = np.concatenate(parts)
            order, table = order[alive], table.compress(alive, axis=1)
    return np.concatenate(kept)


def _distinct_by_sum(table: Cells) -> Indices:
    """Rows by rising sum. A hash brings equal rows side by side, and those are dropped early."""
    rows = table.shape[1]
    mixed = np.zeros(rows, np.uint32)
    for field in table:
        mixed += field.astype(np.uint32)
        mixed *= np.uint32(0x9E3779B1)
    sums = table.sum(axis=0, dtype=np.int64)
    index_bits = rows.bit_length()
    hash_bits = min(31, 62 - index_bits - int(sums.max()).bit_length())
    keys = (sums << hash_bits | mixed >> (32 - hash_bits)) << index_bits | np.arange(rows)
    keys.sort()
    order: Indices = keys & ((1 << index_bits) - 1)
    table = table.take(order, axis=1)
    return order[np.concatenate(([True], (table[:, 1:] != table[:, :-1]).any(axis=0)))]


def _rows_at_most(block: Cells, values: int) -> NDArray[np.uint64]:
    """``[f, x]`` is the set, as bits, of the block's rows whose field f is at most x."""
    fields, rows = block.shape
    flags = np.zeros((fields, values, -(-rows // 64) * 64), bool)
    np.less_equal(block[:, None, :], np.arange(values, dtype=block.dtype)[:, None], out=flags[:, :, :rows])
    return np.packbits(flags, axis=2).view(np.uint64)


def _survivors(at_most: NDArray[np.uint64], table: Cells, dominators: NDArray[np.uint64] | None) -> NDArray[np.bool_]:
    for sets, field in zip(at_most, table, strict=True):
        if dominators is None:
            dominators = sets.take(field, axis=0)
        else:
            dominators &= sets.take(field, axis=0)
    assert dominators is not None
    dominated = dominators[:, 0].copy()
    for word in dominators.T[1:]:
        dominated |= word
    surviving: NDArray[np.bool_] = dominated == 0
    return surviving
