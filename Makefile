PYTHON ?= python3
BIN := .venv/bin
PORT ?= 8501

.PHONY: run quick test test-oldest test-wheel lint bench bench-pages

run: .venv/run
	$(BIN)/smoking-model --port $(PORT)

quick: .venv/dev
	$(BIN)/pytest -q -n auto --maxprocesses 4 --ignore tests/browser --ignore tests/pages --ignore tests/ui --ignore tests/server \
		--ignore tests/test_every_model.py --ignore tests/reading/test_dressed.py -k "not the_largest_download"

test: .venv/dev
	$(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile

# Each dependency at the lowest version that pyproject.toml allows.
test-oldest: .venv/dev
	$(PYTHON) -m venv --clear .venv/oldest
	.venv/oldest/bin/pip install --quiet --no-compile . $$($(BIN)/python scripts/oldest_versions.py)
	.venv/oldest/bin/smoking-model validate >/dev/null

test-wheel: .venv/dev
	rm -rf dist
	$(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir dist .
	$(BIN)/python -m scripts.try_installed dist/*.whl

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/dev
	$(BIN)/python -m benchmarks.employer_psa
	$(BIN)/python -m benchmarks.models
	$(BIN)/python -m benchmarks.files

bench-pages: .venv/dev
	$(BIN)/python -m benchmarks.redraw
	$(BIN)/python -m benchmarks.first_visit
	$(BIN)/python -m benchmarks.load

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/run: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

.venv/dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e ".[test,lint]"
	touch $@ .venv/run
