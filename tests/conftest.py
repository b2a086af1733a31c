from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.driving import App, Server, launch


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


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        chromium = launch(playwright)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture
def new_app(browser, server):
    """Opens tabs that share nothing. A script error or a request to another host fails the test."""
    apps = []

    def make(url=server.url, **options):
        apps.append(App(browser, url, **options))
        return apps[-1]

    yield make
    for app in apps:
        app.close()


@pytest.fixture(scope="session")
def warm_tabs(browser, server):
    """Loading Streamlit's scripts costs seconds, so most tests take turns in these."""
    return {"charts": App(browser, server.url), "no charts": App(browser, server.url).without_charts()}


@pytest.fixture
def app(request, warm_tabs):
    """A new visitor. The charts load only for a test that is marked ``charts``."""
    tab = warm_tabs["charts" if request.node.get_closest_marker("charts") else "no charts"]
    tab.page.set_viewport_size({"width": 1366, "height": 768})
    yield tab
    tab.forget()
