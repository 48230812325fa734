#!/usr/bin/env python3
"""Set AlgoDist up in .venv and start it. Needs nothing but Python.

python run.py               serve the site and open the browser
python run.py --classroom   also let in the others on your network
python run.py test          install the test tools and run the tests
python run.py solve FILE    any other command of manage.py
"""

import hashlib
import locale
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def in_users_language(english: str, spanish: str) -> str:
    """Django's translations are not installed yet when this script speaks."""
    name = os.environ.get("LC_ALL") or os.environ.get("LANG") or locale.getlocale()[0] or ""
    return spanish if name.lower().startswith(("es_", "es-", "spanish")) else english


def say(english: str, spanish: str) -> None:
    print(in_users_language(english, spanish), file=sys.stderr, flush=True)


def has_working_environment() -> bool:
    """False too where the set-up was interrupted, or its Python has since been removed."""
    check = "import importlib.util as u, sys; sys.exit(not u.find_spec('pip'))"
    try:
        return subprocess.run([str(PYTHON), "-c", check], capture_output=True).returncode == 0
    except OSError:
        return False


def make_environment() -> bool:
    say("Creating the .venv folder...", "Creando la carpeta .venv...")
    if subprocess.call([sys.executable, "-m", "venv", "--clear", str(VENV)]) == 0:
        return True
    say(
        "Could not create .venv. Move AlgoDist to a folder you can write to. "
        "On Debian or Ubuntu, install python3-venv.",
        "No se pudo crear .venv. Mueve AlgoDist a una carpeta donde puedas escribir. "
        "En Debian o Ubuntu, instala python3-venv.",
    )
    return False


def install(requirements: str) -> bool:
    """Runs pip only when the requirements have changed, so later starts are quick and offline."""
    declared = b"".join(path.read_bytes() for path in sorted(ROOT.glob("requirements*.txt")))
    digest = hashlib.sha256(declared).hexdigest()
    stamp = VENV / f"{requirements}.installed"
    if stamp.exists() and stamp.read_text() == digest:
        return True
    say(
        "Installing packages. This happens once and takes about a minute...",
        "Instalando paquetes. Ocurre una sola vez y tarda cerca de un minuto...",
    )
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "-r", requirements]
    if subprocess.call(pip, cwd=ROOT, stdout=sys.stderr) != 0:
        say(
            "The packages could not be installed. Check the internet connection and try again.",
            "No se pudieron instalar los paquetes. Revisa la conexión a internet y reintenta.",
        )
        return False
    stamp.write_text(digest)
    return True


def hand_over(arguments: "list[str]") -> int:
    command = [str(PYTHON), *arguments]
    search_path = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    environment = {**os.environ, "PYTHONPATH": search_path}
    if os.name == "nt":
        # Windows has no true exec: the prompt would come back while the server still runs.
        return subprocess.call(command, env=environment)
    os.execve(PYTHON, command, environment)


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 10):  # noqa: UP036 (this is the check that makes 3.10 the minimum)
        say(
            "AlgoDist needs Python 3.10 or later. Get it from python.org.",
            "AlgoDist necesita Python 3.10 o posterior. Descárgalo de python.org.",
        )
        return 1
    is_test = arguments[:1] == ["test"]
    if not (has_working_environment() or make_environment()):
        return 1
    needed = ["requirements-dev.txt" if is_test else "requirements.txt"]
    if not is_test and (os.environ.get("DATABASE_URL") or os.environ.get("REDIS_URL")):
        needed.append("requirements-server.txt")
    if not all(map(install, needed)):
        return 1
    if is_test:
        os.chdir(ROOT)
        return hand_over(["-m", "pytest", *arguments[1:]])
    return hand_over(["-m", "layoutweb.cli", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
