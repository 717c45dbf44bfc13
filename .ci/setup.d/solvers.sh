# Installs every open backend, so that none of their tests is skipped, and checks the Python code.
need csdp coinor-csdp
need sdpa sdpa
need lp_solve lp-solve
need python3 python3

solvers_venv=${XDG_CACHE_HOME:-$HOME/.cache}/cmebounds/venv
export CMEBOUNDS_PYTHON=$solvers_venv/bin/python
if ! "$CMEBOUNDS_PYTHON" -m pip --version >/dev/null 2>&1; then
  # Debian ships the module that makes a virtual environment apart from Python, with no command.
  python3 -c 'import ensurepip' 2>/dev/null || need python3-venv python3-venv
  python3 -m venv --clear "$solvers_venv"
fi
"$CMEBOUNDS_PYTHON" -m pip install --quiet --disable-pip-version-check \
  --requirement solver-open/requirements.txt mypy==2.5.0 ruff==0.17.8

"$CMEBOUNDS_PYTHON" -m ruff check --no-cache --config solver-open/pyproject.toml solver-open/src benchmarks/peers benchmarks/corpus.py
"$CMEBOUNDS_PYTHON" -m ruff format --no-cache --config solver-open/pyproject.toml --check solver-open/src benchmarks/peers benchmarks/corpus.py
"$CMEBOUNDS_PYTHON" -m mypy --config-file solver-open/pyproject.toml --cache-dir "$solvers_venv/mypy" \
  solver-open/src/main/resources/org/cmebounds/solver/open/internal/worker.py benchmarks/peers benchmarks/corpus.py
