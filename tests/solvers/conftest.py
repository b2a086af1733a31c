from contextlib import closing

import pytest

from tss.solvers.branching import FortSearch, PriceSearch
from tss.solvers.compiled import loader
from tss.solvers.control import Control
from tss.solvers.warming import fill_cache


@pytest.fixture(scope="module")
def kernels():
    fill_cache()
    with closing(loader.Loader(Control(time_limit=300))) as source:
        found = {search: source.get(search.kernel, wanted=True) for search in (FortSearch, PriceSearch)}
    assert all(found.values())
    return found
