"""A dashboard on loopback, and a browser to drive it. The browser tests use these too."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, BrowserContext, Page, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
CHROMIUM = os.environ.get("CHROMIUM") or next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
_SETTLED = """() => document.querySelector('[data-test-script-state=notRunning] h1')
    && !document.querySelector('[data-stale=true], [data-testid=stSkeleton], .stPlotlyChart:not(:has(svg))')"""


class Server(NamedTuple):
    url: str
    pid: int


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def streamlit(script: Path = ROOT / "app.py") -> list[str]:
    return [sys.executable, "-m", "streamlit", "run", str(script), "--server.address=127.0.0.1", "--server.port"]


@contextmanager
def serving(command: Sequence[str], folder: Path = ROOT, base_path: str = "", port: int = 0) -> Iterator[Server]:
    """Run a command that takes a port as its last argument, until the block ends."""
    port = port or free_port()
    settings = {"STREAMLIT_SERVER_HEADLESS": "true", "STREAMLIT_SERVER_BASE_URL_PATH": base_path}
    process = subprocess.Popen([*command, str(port)], cwd=folder, env=os.environ | settings, stdout=subprocess.DEVNULL)
    url = f"http://127.0.0.1:{port}{base_path}"
    try:
        for _ in range(1200):
            try:
                _DIRECT.open(f"{url}/_stcore/health", timeout=5).close()
                break
            except OSError:
                if process.poll() is not None:
                    raise RuntimeError(f"The dashboard stopped with status {process.returncode}.") from None
                time.sleep(0.1)
        yield Server(url, process.pid)
    finally:
        process.kill()
        process.wait()


@contextmanager
def chromium() -> Iterator[Browser]:
    """Or Firefox, if FIREFOX gives its path."""
    with sync_playwright() as playwright:
        if firefox := os.environ.get("FIREFOX"):
            yield playwright.firefox.launch(channel="moz-firefox", executable_path=firefox)
        else:
            yield playwright.chromium.launch(executable_path=CHROMIUM)


def profile(browser: Browser) -> BrowserContext:
    """With its own cache and cookies. Firefox cannot be made to feign the reader's preferences, so none is."""
    return browser.new_context(color_scheme="null", reduced_motion="null", forced_colors="null", contrast="null")


def settle(page: Page) -> None:
    """Wait until the page has been drawn, and stays so."""
    for _ in range(2):
        page.wait_for_timeout(300)
        page.wait_for_function(_SETTLED, timeout=120_000)
