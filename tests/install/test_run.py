"""`run.py` on a first try, in a small project of its own that installs with no network."""

import ast
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from tests.support import ROOT


def run(*arguments):
    environment = os.environ | {"PIP_NO_INDEX": "1"}
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, env=environment)


def write_wheel(folder):
    files = {
        "shackle.py": "RATING = 2",
        "shackle-1.dist-info/METADATA": "Metadata-Version: 2.1\nName: shackle\nVersion: 1\n",
        "shackle-1.dist-info/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "shackle-1.dist-info/RECORD": "",
    }
    with zipfile.ZipFile(folder / "shackle-1-py3-none-any.whl", "w") as wheel:
        for name, text in files.items():
            wheel.writestr(name, text)


@pytest.fixture
def project(tmp_path):
    shutil.copy(ROOT / "run.py", tmp_path)
    (tmp_path / "requirements.txt").write_text(f"--find-links {tmp_path.as_uri()}\nshackle==1\n")
    (tmp_path / "cli.py").write_text("import sys, shackle\nprint(shackle.RATING, *sys.argv[1:])")
    return tmp_path


def test_an_install_that_failed_or_was_killed_recovers(project):
    failed = run(project / "run.py")
    assert failed.returncode == 1
    assert "Check the internet connection, and run this again" in failed.stderr

    write_wheel(project)
    # Killed as pip ends, with the package on record and its code lost.
    killed = f"""
import os, runpy, subprocess
call = subprocess.call
subprocess.call = lambda *arguments, **options: call(*arguments, **options) or os._exit(9)
runpy.run_path({str(project / "run.py")!r}, run_name="__main__")"""
    assert run("-c", killed).returncode == 9
    next((project / ".venv").rglob("shackle.py")).unlink()
    assert run(project / "run.py", "check").stdout == "2 check\n"

    again = run(project / "run.py")
    assert (again.stdout, again.stderr) == ("2\n", "")


def test_an_old_python_is_told_so(project):
    ast.parse((project / "run.py").read_text(), feature_version=(3, 6))
    old = f"import runpy, sys; sys.version_info = (3, 9); runpy.run_path({str(project / 'run.py')!r}, None, '__main__')"
    told = run("-c", old)
    assert told.returncode == 1
    assert told.stderr.startswith("Stagewind needs Python 3.11 or later")
    assert not (project / ".venv").exists()
