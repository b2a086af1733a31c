from pathlib import Path

import pytest


def pytest_addoption(parser):
    parser.addoption("--data", type=Path, help="folder of public instances with known answers")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--data") is None:
        reason = "needs the public instances: pass --data=FOLDER"
        for item in items:
            if "data_dir" in item.fixturenames:
                item.add_marker(pytest.mark.skip(reason=reason))


@pytest.fixture(scope="session")
def data_dir(request):
    folder = request.config.getoption("--data").resolve()
    assert folder.is_dir(), f"--data names no folder: {folder}"
    return folder
