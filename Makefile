PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
# A file's tests stay together, since they share its servers. Ordered by their number of tests, the slowest files
# would come last.
PYTEST := $(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder
export PYTHON

.PHONY: run test test-postgres install packages lint cfast lock

run: install
	$(BIN)/fireweb serve --port $(PORT)

test:
	@tools/system-packages test
	@$(MAKE) --no-print-directory install
	$(PYTEST)

# The tests that use the database, on a PostgreSQL that they start themselves.
test-postgres:
	@tools/system-packages test
	@$(MAKE) --no-print-directory install
	FIREWEB_TEST_DATABASE=postgres $(PYTEST)

install: packages
	@$(MAKE) --no-print-directory --silent .venv/installed

packages:
	@tools/system-packages run
	@$(MAKE) --no-print-directory --silent .venv/packages

.venv/packages: requirements.lock pyproject.toml
	echo "Installing the Python packages into .venv..."
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --require-hashes --no-deps -r requirements.lock
	$(BIN)/pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

.venv/installed: .venv/packages
	echo "Compiling the engine; this takes a minute or two, once..."
	$(BIN)/python -m compileall -q fireweb calculations
	$(BIN)/python -c "from calculations.engine.zone import warm_up; warm_up()"
	touch $@

lint: packages
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# CFAST itself, for cross-checks and benchmarks.
cfast: install
	$(BIN)/pip install --quiet --no-build-isolation --editable ".[cfast]"

# After a change to the dependencies in pyproject.toml. Needs uv.
lock:
	uv pip compile pyproject.toml --quiet --extra dev --universal --python-version 3.11 \
		--generate-hashes --no-header --no-annotate --output-file requirements.lock
