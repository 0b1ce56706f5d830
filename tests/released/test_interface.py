"""Everything that a release made public still works.

Each folder here records one release: `interface.json` lists what it added, and `saved/` holds files that a user could
have kept from it. Names, ranges, choices, columns and rows may be added to, and never removed.
"""

import json
from functools import cache
from pathlib import Path

import pandas as pd
import pytest

import smoking_model
from smoking_model import models
from smoking_model.ui.links import pages

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/interface.json"))
RECORDS = {
    f"{release.name} {name}": (name, record)
    for release in RELEASES
    for name, record in json.loads((release / "interface.json").read_text(encoding="utf-8")).items()
}
SAVED = {
    f"{release.name} {row.file}": (release / "saved" / row.file, row)
    for release in RELEASES
    if (release / "saved").exists()
    for row in pd.read_csv(release / "saved" / "expected.csv", keep_default_na=False).itertuples()
}
every_model = pytest.mark.parametrize(("name", "record"), RECORDS.values(), ids=RECORDS)
run = cache(smoking_model.run)


@every_model
def test_its_page_and_kinds_of_file_are_kept(name, record):
    model = models.get(name)
    assert model.page == record["page"]
    assert (record["page"] or "overview") in [page.address for page in pages()]
    assert set(model.files) >= set(record["files"])


@every_model
def test_each_input_keeps_its_default_and_takes_all_that_it_took(name, record):
    inputs = models.get(name).inputs
    for key, was in record["inputs"].items():
        default = inputs.declared()[key].default
        assert (list(default) if isinstance(default, tuple) else default) == was["default"], key
        for value in (*was.get("range", ()), *was.get("choices", ())):
            assert inputs.parse_one(key, str(value)) in (value, (value,)), (key, value)


@every_model
def test_each_table_keeps_its_columns_in_their_places(name, record):
    for table, columns in record["tables"].items():
        assert list(run(name)[table])[: len(columns)] == columns, table


@every_model
def test_each_summary_row_keeps_its_value(name, record):
    now = run(name)["summary"].set_index(["quantity", "group"])["value"]
    for quantity, group, value in record["summary"]:
        expected = pytest.approx(float("nan") if value is None else value, rel=1e-6, abs=1e-12, nan_ok=True)
        assert now[quantity, group] == expected, (quantity, group)


@pytest.mark.parametrize(("path", "row"), SAVED.values(), ids=SAVED)
def test_a_saved_file_gives_what_it_gave(path, row):
    inputs = dict(pair.split("=") for pair in row.inputs.split("&") if pair)
    tables = smoking_model.run(row.model, files={row.kind: path}, **inputs)
    assert tables.row(row.quantity, row.group).value == pytest.approx(row.value, rel=1e-9)
