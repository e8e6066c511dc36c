# Each target sets up what it needs. PYTHON is the interpreter that the virtual environment is made from.
PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
export PATH := $(BIN):$(PATH)

.PHONY: test lint sanity generate

test: $(VENV)/.dev
	ruff check .
	ruff format --check .
	mypy
	pytest -n auto

generate: $(VENV)/.runtime
	python -m tools.generate

$(VENV)/.runtime: requirements.txt
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet "ansible-core>=2.16" -r requirements.txt
	touch $@

$(VENV)/.dev: $(VENV)/.runtime requirements-dev.txt
	$(BIN)/pip install --quiet -r requirements-dev.txt
	touch $@
