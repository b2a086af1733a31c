import numpy as np
import pytest

from tss.solvers.cliquewidth.programme.dominance import undominated
from tss.solvers.control import Control


@pytest.mark.parametrize(("fields", "rows", "values"), [(3, 0, 2), (4, 40, 3), (3, 900, 1), (9, 3000, 6), (70, 600, 2)])
def test_exactly_the_undominated_rows_are_kept_once_each(fields, rows, values):
    table = np.random.default_rng(rows).integers(-1, values - 1, (fields, rows)).astype(np.int16)
    table = np.concatenate((table, table[:, ::3]), axis=1)
    distinct = np.unique(table.T, axis=0)
    expected = [row.tolist() for row in distinct if (distinct <= row).all(axis=1).sum() == 1]
    assert sorted(table.T[undominated(table, Control())].tolist()) == expected
