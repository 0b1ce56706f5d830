"""Plant one bug at a time, and see whether the tests notice: `python -m scripts.mutate FOLDER [NAME...]`.

mutmut leaves decorated functions alone, and most of our sums are cached. So it is run on a copy in FOLDER, in which
`@cache` above a function has become `name = cache(name)` beneath it. A second run tries only what has changed.
"""

import ast
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["mutmut"]
WRAPPERS = ("cache", "lru_cache", "cached_property", "property", "once")


def undecorated(source: str) -> str:
    lines = source.splitlines(keepends=True)
    functions = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.FunctionDef)]
    for function in functions:
        if len(function.decorator_list) == 1 and function.end_lineno:
            wrapper = ast.unparse(decorator := function.decorator_list[0])
            if wrapper.partition("(")[0] in WRAPPERS:
                lines[decorator.lineno - 1] = ""
                indent = " " * function.col_offset
                lines[function.end_lineno - 1] += f"{indent}{function.name} = {wrapper}({function.name})\n"
    return "".join(lines)


def main(folder: Path, names: list[str]) -> None:
    for part in (*SETTINGS["source_paths"], *SETTINGS["also_copy"], "tests", "pyproject.toml"):
        if (ROOT / part).is_dir():
            shutil.copytree(ROOT / part, folder / part, dirs_exist_ok=True)
        else:
            shutil.copy(ROOT / part, folder / part)
    for pattern in SETTINGS["only_mutate"]:
        for file in (folder / pattern).parent.rglob("*.py"):
            file.write_text(undecorated(file.read_text(encoding="utf-8")), encoding="utf-8")
    settings = os.environ | {"MUTANT_UNDER_TEST": "", "OPENBLAS_NUM_THREADS": "1"}
    subprocess.run([sys.executable, "-m", "mutmut", "run", *names], cwd=folder, env=settings, check=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
