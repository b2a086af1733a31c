"""Firefox and WebKit, driven through WebDriver. Playwright drives only its own builds, which no system packages."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

from selenium import webdriver
from selenium.common.exceptions import ElementClickInterceptedException, StaleElementReferenceException
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

from tests.driving import PATIENCE_MS, ROOT

WIDTH, HEIGHT = 1366, 900
SEARCH_PATH = os.pathsep.join(
    [os.environ["PATH"], str(ROOT / "build/geckodriver/bin"), *map(str, Path("/usr/lib").glob("*/webkit2gtk-*"))]
)
PROGRAMS = {"firefox": ("firefox-esr", "geckodriver"), "webkit": ("MiniBrowser", "WebKitWebDriver", "Xvfb")}
SETTLED = """return document.querySelector("[data-testid=stApp]")?.dataset.testScriptState === "notRunning"
    && !JSON.parse(sessionStorage["tss.outbox"] ?? "{}").pending?.length
    && !document.querySelector(".tss-outdated, #tss-splash, [data-testid=stSkeleton]")"""
NOTE_FAULTS = """window.faults = [];
addEventListener("error", (event) => faults.push(event.message));
addEventListener("unhandledrejection", (event) => faults.push(String(event.reason)));"""


def find(program):
    return shutil.which(program, path=SEARCH_PATH)


@contextmanager
def firefox(home):
    options = webdriver.FirefoxOptions()
    options.binary_location = find("firefox-esr")
    options.add_argument("-headless")
    options.set_preference("browser.download.folderList", 2)
    options.set_preference("browser.download.dir", str(home))
    service = webdriver.FirefoxService(find("geckodriver"), env={**os.environ, "HOME": str(home)})
    with webdriver.Firefox(options, service) as driver:
        yield driver


@contextmanager
def webkit(home):
    """It has no headless mode, so it gets a screen in memory. Its downloads go to the home folder."""
    command = [find("Xvfb"), "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", f"{WIDTH}x{HEIGHT}x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as screen:
        try:
            environment = {**os.environ, "HOME": str(home), "DISPLAY": f":{screen.stdout.readline().strip()}"}
            environment["WEBKIT_DISABLE_COMPOSITING_MODE"] = "1"  # there is no graphics card
            options = webdriver.WebKitGTKOptions()
            options.binary_location = find("MiniBrowser")
            options.add_argument("--automation")
            service = webdriver.WebKitGTKService(find("WebKitWebDriver"), env=environment)
            with webdriver.WebKitGTK(options, service) as driver:
                yield driver
        finally:
            screen.terminate()


ENGINES = {"firefox": firefox, "webkit": webkit}


class Window:
    def __init__(self, driver, downloads):
        self.driver, self.downloads = driver, downloads
        self.run = driver.execute_script
        driver.set_window_size(WIDTH, HEIGHT)

    def until(self, condition, what):
        passing = (ElementClickInterceptedException, StaleElementReferenceException)
        return WebDriverWait(self.driver, PATIENCE_MS / 1000, 0.1, passing).until(lambda _: condition(), what)

    def open(self, url):
        self.driver.get(url)
        self.run(NOTE_FAULTS)

    def settle(self):
        self.until(lambda: self.run(SETTLED), "the page's run to end")

    def element(self, selector):
        return self.until(lambda: self.driver.find_element(By.CSS_SELECTOR, selector), selector)

    def text(self, selector):
        return self.run("return document.querySelector(arguments[0])?.textContent ?? ''", selector)

    def press(self, label):
        def pressed():
            named = f'//button[normalize-space() = "{label}" or @aria-label = "{label}"]'
            shown = [button for button in self.driver.find_elements(By.XPATH, named) if button.is_displayed()]
            return shown and shown[0].click() is None

        self.until(pressed, f"the button {label}")

    def click_vertex(self, name, key):
        graph = self.element(f'[data-stage="{key}"] .tss-graph')
        x, y = self.run(
            """const [element, name] = arguments, { graph } = element.closest(".tss-stage").stage;
            element.scrollIntoView({ block: "center", behavior: "instant" });
            const { x, y } = graph.network.canvasToDOM(graph.nodes.find((node) => node.name === name));
            const box = element.getBoundingClientRect();
            return [Math.round(box.x + x), Math.round(box.y + y)];""",
            graph,
            name,
        )
        actions = ActionChains(self.driver, duration=0)
        actions.w3c_actions.pointer_action.move_to_location(x, y).click()
        actions.perform()

    def download(self, label, pattern):
        """Press a button, and return the whole file that it gives."""
        self.press(label)

        def finished():
            unfinished = [path for path in self.downloads.iterdir() if path.suffix in (".part", ".wkdownload")]
            return not unfinished and next((p for p in self.downloads.glob(pattern) if p.stat().st_size), None)

        return self.until(finished, f"a download {pattern}")
