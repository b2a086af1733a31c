import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driving import App, Server, launch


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


@pytest.fixture
def app(new_app):
    return new_app()
