# Each target sets up what it needs. PYTHON is the interpreter that the virtual environment is made from.
PYTHON ?= python3
VENV ?= .venv
CORE ?= ansible-core>=2.16
BIN := $(abspath $(VENV))/bin
export PATH := $(BIN):$(PATH)

.PHONY: demo test integration sanity lint bench faults conformance generate changelog

demo: $(VENV)/.runtime
	@tools/demo

test: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest -n auto --dist loadfile

integration: $(VENV)/.tests
	$(BIN)/pytest -n auto --dist loadfile tests/integration

sanity: $(VENV)/.runtime
	tools/in-collection ansible-test sanity --python $$(python -c 'import sys; print("%d.%d" % sys.version_info[:2])') $(SKIP)

lint: $(VENV)/.dev
	tools/in-collection ansible-lint --offline
	tools/in-collection antsibull-docs lint-collection-docs --plugin-docs --skip-rstcheck .
	$(BIN)/antsibull-changelog lint
	$(BIN)/antsibull-changelog lint-changelog-yaml --strict changelogs/changelog.yaml
	tools/check-package

bench: $(VENV)/.dev
	$(BIN)/python -m tests.benchmarks $(if $(ONLY),--only $(ONLY))

faults: $(VENV)/.dev
	DRIFTLESS_ALL_FAULTS=1 $(BIN)/pytest -n auto tests/faults

# Writes to a real tenant: see docs/conformance.md.
conformance: $(VENV)/.tests
	@$(BIN)/python -m tests.conformance --service "$$SERVICE" --write-to "$$WRITE_TO" $(ARGS)

generate: $(VENV)/.runtime
	$(BIN)/python -m tools.generate

# Writes CHANGELOG.md. Any fragments are first released as the version in galaxy.yml, which must be a new one.
changelog: $(VENV)/.dev
	$(BIN)/antsibull-changelog $(if $(wildcard changelogs/fragments/*),release,generate)

$(VENV)/.runtime: requirements.txt
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet "$(CORE)" -r requirements.txt
	touch $@

$(VENV)/.tests: $(VENV)/.runtime tests/requirements.txt
	$(BIN)/pip install --quiet -r tests/requirements.txt
	touch $@

$(VENV)/.dev: $(VENV)/.runtime tests/requirements.txt requirements-dev.txt
	$(BIN)/pip install --quiet -r requirements-dev.txt
	touch $@
