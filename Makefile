PYTHON ?= $(if $(filter Windows_NT,$(OS)),python,python3)
VENV ?= .venv
BIN = $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
# Compiling every module of every library ahead of time would double the wait.
INSTALL = $(BIN)/python -m pip install --quiet --no-compile --constraint constraints.txt --editable
# So each is compiled on first use, and must be kept: the tests start many processes.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint sbml docs site benchmarks

demo: $(VENV)/installed
	$(BIN)/workbench report examples/tainan.rxn examples/dengue_tainan_2015.csv --noise negbin -o report.html

test: $(VENV)/installed-dev
	$(BIN)/python -m pytest -q -n auto --dist worksteal

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

sbml: $(VENV)/installed
	$(BIN)/python -m workbench.exchange.compile_library

docs: $(VENV)/installed-dev
	$(BIN)/python -m workbench.views.error_page docs/reference/errors.md
	$(BIN)/python -m tests.manual.pictures

site: $(VENV)/installed-dev
	$(BIN)/mkdocs build

benchmarks: $(VENV)/installed-dev
	$(BIN)/python benchmarks/run.py

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml constraints.txt | $(VENV)/pyvenv.cfg
	$(INSTALL) .
	@touch $@

$(VENV)/installed-dev: pyproject.toml constraints.txt | $(VENV)/pyvenv.cfg
	$(INSTALL) ".[dev]"
	@touch $@ $(VENV)/installed
