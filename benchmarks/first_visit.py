"""What a new visitor waits for and fetches, beside the bare page; and how long a command takes to start."""

import compileall
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser

from benchmarks.browser import ROOT, chromium, profile, serving, settle, streamlit
from benchmarks.timing import best_of, header, row

VISITS = 5
PAGES = ("", "area", "services", "outlook")
_FETCHED = "() => performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)"


def visit(browser: Browser, url: str) -> tuple[float, float]:
    """Seconds to the first chart, and megabytes by the time the page is drawn, with nothing in the browser's cache."""
    with profile(browser) as context:
        page, frames = context.new_page(), []
        page.set_viewport_size({"width": 1360, "height": 900})
        page.add_init_script("performance.setResourceTimingBufferSize(2000)")
        page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: frames.append(len(frame))))
        start = time.perf_counter()
        page.goto(url, wait_until="commit")
        page.locator(".stPlotlyChart svg").first.wait_for(timeout=120_000)
        took = time.perf_counter() - start
        settle(page)
        return took, (page.evaluate(_FETCHED) + sum(frames)) / 1e6


def pages() -> None:
    with serving(streamlit(Path(__file__).with_name("bare_page.py"))) as plain, chromium() as browser:
        visit(browser, plain.url)
        header(
            "Page",
            "Bare page",
            "First after a start",
            "Ratio",
            "Later visitors",
            "Ratio",
            "Fetched",
            "Bare page fetches",
        )
        for address in PAGES:
            with serving(streamlit()) as ours:
                pairs = [
                    (visit(browser, f"{ours.url}/{address}"), visit(browser, plain.url)) for _ in range(1 + VISITS)
                ]
            bare, (first, size) = median(other[0] for _, other in pairs), pairs[0][0]
            later = median(own[0] for own, _ in pairs[1:])
            times = (cell for took in (first, later) for cell in (f"{took:.2f} s", f"{took / bare:.2f}"))
            row(f"/{address}", f"{bare:.2f} s", *times, f"{size:.1f} MB", f"{pairs[0][1][1]:.1f} MB")


def command() -> None:
    def python(*arguments: str) -> None:
        subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)

    compileall.compile_dir(ROOT / "smoking_model", quiet=1)  # as installing does, and as pandas is
    pandas, ours = (
        best_of(7, python, *arguments)[0]
        for arguments in (("-c", "import pandas"), ("-m", "smoking_model", "run", "area"))
    )
    header("Importing pandas", "`smoking-model run area`", "Ratio")
    row(f"{pandas:.2f} s", f"{ours:.2f} s", f"{ours / pandas:.1f}")


if __name__ == "__main__":
    command()
    pages()
