PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal

.PHONY: demo install test lint messages

demo: install
	@$(BIN)/baecha demo

install: .venv/compiled

test: .venv/installed-dev .venv/compiled
	$(PYTEST)
	$(BIN)/python -m tests.postgres $(PYTEST) --database-only

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	home=$$(mktemp -d) && trap 'rm -rf "$$home"' EXIT && export BAECHA_HOME="$$home" DATABASE_URL= && \
		$(BIN)/mypy && $(BIN)/baecha makemigrations --check --dry-run

# Brings the Korean catalogue in step with the source, and compiles it.
messages: .venv/installed-dev
	$(BIN)/python -m tests.catalogue

.venv/installed: requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --editable .
	$(BIN)/python -m compileall -q $(dir $(wildcard */__init__.py))
	@touch $@

# numba's cache misses a change to a kernel that is called from another file, so it starts afresh.
.venv/compiled: .venv/installed $(wildcard solvers/*/*.py)
	rm -f solvers/*/__pycache__/*.nb[ic]
	$(BIN)/python -m solvers.warm_up
	@touch $@

.venv/installed-dev: .venv/installed requirements-dev.txt
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	@touch $@
