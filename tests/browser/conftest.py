import os
import re

import pytest
from playwright.sync_api import expect

from benchmarks import browser as driver

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    if not driver.CHROMIUM:
        stop = pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip
        stop("The browser tests need Chromium. Install it, or give its path in CHROMIUM.")
    with driver.chromium() as opened:
        yield opened


@pytest.fixture(scope="module")
def site(browser):
    with driver.serving(driver.streamlit()) as server:
        yield server.url


@pytest.fixture(scope="module")
def cached(browser):
    """A browser profile that has the scripts already. Each new tab in it is still a new visit to the server."""
    with driver.profile(browser) as context:
        yield context


@pytest.fixture
def visit(browser, cached, site):
    """Opens a page as a new visitor. At the end, no request may have gone to another host, or been blocked."""
    to_close, requested, blocked = [], [], []

    def opened(path="", width=1360, on=site, height=900):
        context = cached if on == site else driver.profile(browser)
        page = context.new_page()
        to_close.append(page if on == site else context)
        page.set_viewport_size({"width": width, "height": height})
        page.set_default_timeout(60_000)
        page.on("request", lambda request: requested.append(request.url))
        page.on("websocket", lambda socket: requested.append(socket.url))
        page.on("console", lambda message: blocked.extend(re.findall(".*Content.Security.Policy.*", message.text)))
        page.goto(f"{on}/{path.removeprefix('overview')}")
        driver.settle(page)
        return page

    yield opened
    for each in to_close:
        each.close()
    assert blocked == []
    assert [
        url for url in requested if not url.startswith(("http://127.0.0.1:", "ws://127.0.0.1:", "blob:", "data:"))
    ] == []
