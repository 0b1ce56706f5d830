"""The command line."""

import atexit
import gc
import os
import socket
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path

import click

from smoking_model import __version__, api, models
from smoking_model.core.data import ROOT
from smoking_model.core.errors import InputError, suggest
from smoking_model.core.inputs import allowed, spell
from smoking_model.core.model import Model
from smoking_model.core.report import Report
from smoking_model.reading.upload import Upload, kind
from smoking_model.tools.sources import validation
from smoking_model.writing.csv_out import to_csv

PORT = 8501
SKIPPED_SHOWN = 20


class Commands(click.Group):
    def invoke(self, context: click.Context) -> object:
        try:
            return super().invoke(context)
        except InputError as error:
            click.echo(" ".join(str(error).split()), err=True)
            context.exit(2)


@click.group(cls=Commands, invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
@click.option("--port", type=click.IntRange(1, 65535), default=PORT, show_default=True, help="The dashboard's port.")
@click.option("--address", default="localhost", show_default=True, help="The address to listen on.")
@click.version_option(__version__, prog_name="smoking-model")
@click.pass_context
def main(context: click.Context, port: int, address: str) -> None:
    """The economics of smoking. With no command, start the dashboard."""
    if context.invoked_subcommand:
        gc.set_threshold(200_000)  # or a tenth of a short run goes in searching the libraries for garbage
        atexit.register(gc.freeze)
        return
    try:
        socket.create_server((address, port), family=socket.AF_INET6 if ":" in address else socket.AF_INET).close()
    except OSError as error:
        raise InputError(f"Cannot listen on {address}, port {port}: {error.strerror}. Choose another --port.") from None
    command = ["-m", "streamlit", "run", str(ROOT / "app.py"), f"--server.port={port}", f"--server.address={address}"]
    if os.name == "posix":
        os.execv(sys.executable, [sys.executable, *command])
    context.exit(os.spawnv(os.P_WAIT, sys.executable, [f'"{part}"' for part in (sys.executable, *command)]))


def _describe(model: Model) -> None:
    click.echo(f"{model.name}: {model.question} ({model.source})\n\nInputs, for --set NAME=VALUE:")
    for name, declared in model.inputs.declared().items():
        unit = f" ({declared.unit})" if declared.unit else ""
        click.echo(f"  {name}={spell(declared.default)}")
        origin = f" {declared.status.capitalize()}: {declared.source.rstrip('.')}." if declared.source else ""
        about = f"{declared.label}{unit}: {allowed(declared)}.{origin.replace(' Setting:', '')}"
        click.echo(textwrap.fill(about, 100, initial_indent=" " * 6, subsequent_indent=" " * 6, break_on_hyphens=False))
    if model.files:
        click.echo("\nFiles, for --file NAME=PATH:")
    for name in model.files:
        click.echo(textwrap.fill(f"  {name}: {kind(name).help}", 100, subsequent_indent=" " * 6))
        matched = f"For --column NAME=HEADING: {', '.join(kind(name).layout.offered)}."
        click.echo(textwrap.fill(matched, 100, initial_indent=" " * 6, subsequent_indent=" " * 6))
    if model.files:
        click.echo(
            f"  With --set {api.FILE_PART}=CHOICE, take one year, sheet or analysis from a file that has several."
        )
    click.echo("\nTables, for --table NAME:")
    for name, description in model.tables.items():
        click.echo(f"  {name}: {description}")


@main.command("list")
@click.argument("model", required=False)
def list_models(model: str | None) -> None:
    """List the models, or one model's inputs, files and tables."""
    if model:
        _describe(models.get(model))
        return
    for name in models.NAMES:
        click.echo(f"{name:21}{models.get(name).question}")


def _split(option: str, given: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    for pair in given:
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not equals:
            raise InputError(f"{option} {pair} has no value. Write it as {option} NAME=VALUE.")
        yield name, value


def _pairs(option: str, given: tuple[str, ...]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for name, value in _split(option, given):
        if pairs.setdefault(name, value) != value:
            raise InputError(f"{name} is given twice, as '{pairs[name]}' and '{value}'. Keep one.")
    return pairs


def _account_for(path: str, upload: Upload) -> None:
    click.echo(f"{path}: {' '.join(upload.understood)}", err=True)
    for caution in upload.cautions:
        click.echo(f"  Warning: {caution}", err=True)
    for reason, places in upload.skipped.groupby("reason", sort=False)["where"]:
        more = f" and {len(places) - SKIPPED_SHOWN:,} more" * (len(places) > SKIPPED_SHOWN)
        click.echo(f"  Skipped ({reason}): {', '.join(places.head(SKIPPED_SHOWN))}{more}", err=True)


def _write(folder: Path, model: Model, report: Report) -> None:
    from smoking_model.writing import briefing, workbook_out  # slow to load, and most runs write nothing

    try:
        folder.mkdir(parents=True, exist_ok=True)
        files = dict(workbook_out.csv_files(report))
        files[f"{model.name}.zip"] = workbook_out.zipped(files.items())
        files[f"{model.name}.xlsx"] = workbook_out.workbook(report)
        if model.briefing:
            files[f"{model.name}-briefing.html"] = briefing.render(model.briefing(report.inputs, report.tables), report)
        for name, content in files.items():
            (folder / name).write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot write to {error.filename}: {error.strerror}. Choose another --out.") from None


@main.command()
@click.argument("model")
@click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", help="An input. Rates are fractions.")
@click.option("--file", "files", multiple=True, metavar="NAME=PATH", help="Your own table: CSV, TSV, xlsx or xls.")
@click.option("--column", "columns", multiple=True, metavar="NAME=HEADING", help="Which of your columns is which.")
@click.option("--table", default="summary", show_default=True, metavar="NAME", help="The table to print.")
@click.option("--out", type=Path, metavar="DIR", help="Also write every table, the workbook and any briefing here.")
@click.option("--site", default=f"http://localhost:{PORT}", metavar="URL", help="The dashboard that links reopen.")
def run(
    model: str,
    settings: tuple[str, ...],
    files: tuple[str, ...],
    columns: tuple[str, ...],
    table: str,
    out: Path | None,
    site: str,
) -> None:
    """Run a model and print a table as CSV."""
    found = models.get(model)
    if table not in found.tables:
        raise InputError(f"The {model} model has no table called '{table}'. {suggest(table, found.tables)}")
    if not site.startswith(("http://", "https://")):
        raise InputError(f"--site cannot be '{site}'. Give the dashboard's address, starting http:// or https://.")
    values, paths = _pairs("--set", settings), dict[str, list[str]]()
    for name, path in dict.fromkeys(_split("--file", files)):
        paths.setdefault(name, []).append(path)
    part = values.pop(api.FILE_PART, "")
    inputs = found.inputs.parse(values)
    read = api.read_files(found, paths, _pairs("--column", columns), part)
    tables = found.run(inputs, **{name: file.upload.table for name, file in read.items()})
    text = to_csv(tables[table])
    if out:
        names = {name: file.name for name, file in read.items()}
        _write(out, found, found.report(inputs, tables, f"{site.rstrip('/')}/{found.page}", names))
    for name, file in read.items():
        _account_for(", ".join(paths[name]), file.upload)
    click.echo(text.encode(), nl=False)


@main.command()
@click.pass_context
def validate(context: click.Context) -> None:
    """Print every published figure beside ours. Exits 1 if one that should reproduce does not."""
    click.echo(to_csv(api.validate()).encode(), nl=False)
    if failed := int(validation.checks()["failed"].sum()):
        click.echo(f"{failed} published figures that should reproduce do not.", err=True)
        context.exit(1)
