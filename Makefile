PYTHON ?= python3
BIN := .venv/bin
DATA = $(or $(WAVECF_REAL_DATA),$(error set WAVECF_REAL_DATA to a folder of real records; see docs/validation.md))

.PHONY: demo test test-lowest lint validate coverage bench sample docs

# These run a process on each core already, so OpenBLAS and Arrow need no threads.
test test-lowest validate coverage: export OMP_NUM_THREADS = 1

demo: .venv/installed
	@echo '$$ wavecf fit sample_data/simulated-46006.txt.gz'
	@$(BIN)/wavecf fit sample_data/simulated-46006.txt.gz
	@printf '\n%s\n' '$$ wavecf storms --lambda 0.75'
	@$(BIN)/wavecf storms --lambda 0.75 < /dev/null
	@printf '%s\n' '' 'That sea is simulated. Next, try:' \
		'  source $(BIN)/activate' \
		'  wavecf report sample_data/simulated-46006.txt.gz -o site.html    # everything, on one page' \
		'  wavecf map sample_data/simulated-grid.nc --plot map.png          # a region' \
		'  wavecf fetch 46006 && wavecf fit 46006                           # the real buoy, from NDBC' \
		'docs/walkthrough.md goes through a whole study, from a map to a cost.'

test: .venv/installed-dev
	$(BIN)/python -m compileall -q wavecf
	$(BIN)/pytest -n auto --dist worksteal

test-lowest: .venv-lowest/installed
	PATH="$(CURDIR)/.venv-lowest/bin:$$PATH" .venv-lowest/bin/pytest -n auto --dist worksteal

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

validate: .venv/installed
	$(BIN)/python -m benchmarks.validate "$(DATA)"
	$(BIN)/python -m benchmarks.validate_seas "$(DATA)"
	$(BIN)/python -m benchmarks.validate_study "$(DATA)"

coverage: .venv/installed
	$(BIN)/python benchmarks/interval_coverage.py

bench: .venv/installed .venv-peers/installed
	$(BIN)/python -m benchmarks.speed "$(DATA)" --mhkit .venv-peers/bin/python

sample: .venv/installed
	$(BIN)/python sample_data/generate.py
	$(BIN)/wavecf fit sample_data/simulated-46006.txt.gz --plot docs/fit.png > /dev/null
	$(BIN)/wavecf map sample_data/simulated-grid.nc --show mean_kw_per_m,downtime_h_per_year --plot docs/map.png > /dev/null

docs: .venv/installed
	$(BIN)/python docs/generate.py
	$(BIN)/python docs/stub.py

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@

# Each dependency is held at the lowest version that pyproject.toml allows.
.venv-lowest/installed: pyproject.toml
	$(PYTHON) -m venv .venv-lowest
	sed -n '/^dependencies/,/^dev = /p' pyproject.toml | sed 's/\[socks\]//' | grep -o '[A-Za-z0-9]*>=[0-9.]*' \
		| sed 's/>=/==/' > .venv-lowest/lowest.txt
	.venv-lowest/bin/pip install --quiet --constraint .venv-lowest/lowest.txt --editable ".[test]"
	touch $@

.venv-peers/installed:
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/pip install --quiet "mhkit[wave]"
	touch $@
