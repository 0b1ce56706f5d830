"""The data addresses, the headers and the compression, on a real server."""

import gzip
import os
import re
import shutil
import subprocess
import threading
import urllib.error
import urllib.parse
import urllib.request

import anyio
import pandas as pd
import pytest
from click.testing import CliRunner
from starlette.requests import Request

import smoking_model
from benchmarks.browser import ROOT, serving, streamlit
from smoking_model.cli import main
from smoking_model.server import data, preloading

DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
LEEDS = smoking_model.run("area", area="Leeds").row("yearly_cost", "Leeds").value


@pytest.fixture(scope="module")
def site():
    with serving(streamlit()) as server:
        yield server.url


def example(tool, site):
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    return re.search(rf"\| {tool} \| `(.*)` \|", manual)[1].replace("http://localhost:8501", site)


def get(url, **headers):
    try:
        with DIRECT.open(urllib.request.Request(url, headers=headers), timeout=120) as reply:
            return reply.status, reply.headers, reply.read()
    except urllib.error.HTTPError as error:
        return error.code, error.headers, error.read()


@pytest.mark.parametrize(
    ("model", "table", "inputs"),
    [
        ("area", "summary", {"area": "Leeds;Bradford", "discount_rate": "0.015"}),
        ("services", "options", {"budget": "250000"}),
        ("employer", "strategies", {}),
        ("psa", "summary", {"model": "secondary-care", "draws": "500", "discount_rate": "0.06"}),
    ],
)
def test_an_address_gives_what_the_command_line_prints(site, model, table, inputs):
    status, headers, body = get(f"{site}/data/{model}/{table}.csv?{urllib.parse.urlencode(inputs)}")
    settings = [part for pair in inputs.items() for part in ("--set", "=".join(pair))]
    assert (status, headers["Content-Type"]) == (200, "text/csv; charset=utf-8")
    assert body == CliRunner().invoke(main, ["run", model, "--table", table, *settings]).stdout_bytes


def test_r_reads_an_address_as_the_manual_shows(site):
    if not shutil.which("Rscript"):
        (pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip)("This test needs R.")
    call = example("R", site)
    script = f'x <- {call}; cat(names(x)[1], sum(x$cost_gbp), sep = "\\n")'
    read = subprocess.run(["Rscript", "-e", script], env=os.environ | {"no_proxy": "127.0.0.1"}, capture_output=True)
    heading, total = read.stdout.split()
    assert (heading, float(total)) == (b"payer", pytest.approx(LEEDS, rel=1e-6))


def test_pandas_reads_an_address_as_the_manual_shows(site, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    assert eval(example("pandas", site), {"pd": pd})["cost_gbp"].sum() == pytest.approx(LEEDS)


@pytest.mark.parametrize(
    ("path", "status", "says"),
    [
        ("area/summary.csv?discount_rate=6", 400, "discount_rate .* cannot be '6'"),
        ("area/summary.csv?area=%3Cb%3EManchster", 400, "Did you mean Manchester"),
        ("area/summary.csv?area=Leeds&area=York", 400, "given twice"),
        ("employer/summary.csv?draws=100001", 400, "at most 100000"),
        ("psa/summary.csv?draws=100001", 400, "at most 100000"),
        ("outlook/summary.csv?draws=2001", 400, "at most 2000"),
        ("employer/summary.csv?file=staff.csv", 400, "no input called 'file'"),
        ("area/summary.csv?prevalence=rates.csv", 400, "cannot be 'rates.csv'"),
        ("aera/summary.csv", 404, "no model called 'aera'"),
        ("area/sumary.csv", 404, "summary.csv"),
        ("area/summary", 404, "no table called"),
    ],
)
def test_a_bad_address_gets_a_plain_message(site, path, status, says):
    found, headers, body = get(f"{site}/data/{path}")
    assert (found, headers["Content-Type"], headers["X-Content-Type-Options"]) == (
        status,
        "text/plain; charset=utf-8",
        "nosniff",
    )
    assert re.search(says, body.decode())


def test_a_run_blocks_nobody_and_too_many_at_once_are_refused_without_waiting(monkeypatch):
    release, statuses = threading.Event(), []
    monkeypatch.setattr(data, "_csv", lambda *_: str(release.wait(60)))
    endpoint, allowed = data.route("").endpoint, data.RUNNING + data.WAITING

    async def ask():
        scope = {"type": "http", "query_string": b"", "path_params": {"model": "area", "table": "summary.csv"}}
        statuses.append((await endpoint(Request(scope))).status_code)

    async def flood():
        async with anyio.create_task_group() as group:
            for _ in range(allowed + 3):
                group.start_soon(ask)
            await anyio.wait_all_tasks_blocked()
            refused_while_running = list(statuses)
            release.set()
        await ask()
        return refused_while_running

    assert anyio.run(flood) == [429] * 3
    assert statuses[3:] == [200] * (allowed + 1)


def test_every_reply_is_protected_and_scripts_are_compressed(site):
    _, headers, page = get(f"{site}/area")
    assert "default-src 'self'" in headers["Content-Security-Policy"]
    assert not re.search(r"https?:|\*|unsafe-eval", headers["Content-Security-Policy"])
    script = f"{site}/" + re.search(r'src="\./(static/js/[^"]+)"', page.decode())[1]
    (_, small_headers, small), (_, _, whole) = get(script, **{"Accept-Encoding": "gzip"}), get(script)
    assert gzip.decompress(small) == whole and len(small) < len(whole) / 2
    assert small_headers["X-Frame-Options"] == headers["X-Frame-Options"] == "SAMEORIGIN"


def test_a_page_names_the_scripts_that_it_will_need(site):
    paths = re.findall(r"<(.*?)>; rel=modulepreload", get(f"{site}/area")[1]["Link"])
    assert [path.rpartition("/")[2].partition(".")[0] for path in paths] == list(preloading.PARTS)
    assert {get(site + path)[0] for path in paths} == {200}
