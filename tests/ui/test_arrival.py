"""From the first request to the first picture."""

import gzip
import re
from dataclasses import replace
from urllib.request import ProxyHandler, Request, build_opener

from playwright.sync_api import expect

from tss.formats import encode_link
from tss.gallery import worked_example
from tss.gallery.generators import generate
from tss.server import front_page

fetch = build_opener(ProxyHandler({})).open
# Runs are not counted, since a page also runs again while it waits for a solve.
COUNT_MAILS = """window.mails = 0;
const send = WebSocket.prototype.send;
WebSocket.prototype.send = function (data) {
  window.mails += new TextDecoder().decode(data).includes('{"mail":');
  return send.call(this, data);
};"""


def test_the_front_page_names_the_app_and_all_that_it_lists_is_cached_and_compressed(server):
    with fetch(f"{server.url}/learn") as response:
        page = response.read().decode()
        assert response.headers["Cache-Control"] == "no-cache"
    assert "<title>tss</title>" in page and "Latency-bounded target set selection" in page
    listed = re.findall(r'"\./((?:static|_stcore/tss)/[^"]+\.(?:js|css))"', page)
    assert set(front_page.own_files()) < set(listed)
    for widget in front_page._FIRST_WIDGETS:
        assert any(name.startswith(f"static/js/{widget}.") for name in listed), widget
    for name in listed:
        with fetch(Request(f"{server.url}/{name}", headers={"Accept-Encoding": "gzip"})) as response:
            assert "immutable" in response.headers["Cache-Control"]
            assert gzip.decompress(response.read())


def test_kept_work_is_drawn_with_no_mail_and_never_lost_to_another_tabs_cookie(new_app):
    app = new_app().without_charts()
    app.page.add_init_script(COUNT_MAILS)
    app.open()
    assert app.page.evaluate("mails") == 0
    expect(app.page.locator("#tss-splash")).to_have_count(0)

    app.open(instance=generate("cycle", 5))
    app.page.wait_for_function("document.querySelector('.tss-stage').stage.graph.nodes.length === 5")
    app.settle().open()
    assert (len(app.names()), app.page.evaluate("mails")) == (5, 0)

    stranger = encode_link(replace(worked_example(), latency=1))
    app.page.add_init_script(
        f"""const {{ get, set }} = Object.getOwnPropertyDescriptor(Document.prototype, "cookie");
        Object.defineProperty(document, "cookie", {{
          get, set: (text) => set.call(document, text.replace(/^tss-kept=[^;]+/, "tss-kept={stranger}")),
        }});"""
    )
    app.open()
    app.page.wait_for_function("document.querySelector('.tss-stage').stage.graph.nodes.length === 5")
    assert app.settle().page.evaluate("mails") > 0
    assert app.page.evaluate("localStorage['tss.instance']") != stranger


def test_a_gesture_made_before_the_mailbox_is_on_the_page_is_applied(new_app):
    app = new_app().without_charts()
    gesture = {"kind": "link", "code": encode_link(generate("cycle", 5))}
    app.page.add_init_script(f'addEventListener("DOMContentLoaded", () => TSS.send({gesture}))')
    assert len(app.open().names()) == 5


def test_the_first_picture_plays_before_streamlit_has_loaded_and_is_the_one_that_explore_draws(new_app):
    app = new_app().without_charts().open()
    live = app.answer.inner_text(), app.names(), app.rows()
    app.page.route("**/static/js/**", lambda route: route.abort())
    app.page.reload()
    expect(app.stage("first-picture")).to_be_visible()
    assert (app.page.locator(".tss-first-picture > p").inner_text(), app.names(), app.rows()) == live
    app.page.keyboard.press("ArrowRight")
    expect(app.stage()).to_have_attribute("data-frame", "1")

    other = encode_link(generate("cycle", 5))
    app.page.evaluate(f"sessionStorage['tss.instance'] = '{other}'")
    for address in ("", f"?g={other}", "learn"):
        app.page.goto(f"{app.url}/{address}")
        expect(app.page.locator("#tss-splash")).to_contain_text("Starting…")
        assert app.stage().count() == 0
        app.page.evaluate("sessionStorage.clear()")


def test_a_deep_link_asks_for_nothing_that_is_not_there(app):
    refused = []
    app.page.on("response", note := lambda response: response.status >= 400 and refused.append(response.url))
    app.open("tree_algorithm")
    app.page.remove_listener("response", note)
    assert refused == []


def test_the_first_picture_leaves_with_the_run_of_a_page_that_has_no_stage(new_app):
    app = new_app().without_charts().open()
    # The page comes with the picture, and is then asked for another. No timer may be what removes the picture.
    app.page.add_init_script(
        """if (window === top) history.replaceState(null, "", "homework");
        const wait = setTimeout;
        window.setTimeout = (call, ms, ...more) => call.name === "removeSplash" ? 0 : wait(call, ms, ...more);"""
    )
    assert "tss-first-picture" in app.page.goto(app.url).text()
    expect(app.page.get_by_role("tab", name="Mark hand-ins")).to_be_visible()
    expect(app.page.locator("#tss-splash")).to_have_count(0)


def test_the_app_starts_on_a_host_that_serves_streamlits_folder_itself(new_app):
    def from_the_folder(route):
        file = front_page.STREAMLIT_FILES / route.request.url.removeprefix(f"{app.url}/")
        return route.fulfill(path=file) if file.is_file() else route.fulfill(status=404)

    app = new_app()
    app.page.route("**/static/**", from_the_folder)
    app.page.goto(f"{app.url}/Explore")  # which Streamlit answers with its own front page
    assert app.page.locator("#tss-splash").count() == 0
    expect(app.stage("explore")).to_have_css("display", "grid")


def test_a_page_that_cannot_get_our_script_says_so(new_app):
    app = new_app()
    app.page.route("**/_stcore/tss/**", lambda route: route.fulfill(status=404))
    app.page.goto(app.url)
    expect(app.page.get_by_role("alert").first).to_contain_text("tss could not load its script")
    expect(app.page.get_by_role("alert").first).to_be_visible()
    expect(app.page.locator("#tss-splash")).to_have_count(0)
