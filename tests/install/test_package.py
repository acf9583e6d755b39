"""The package, installed into an environment of its own outside the checkout.

Tests have no network, so its dependencies are lent to it from ours. The last test checks that it declares them all.
"""

import ast
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import sysconfig
import tomllib
import venv
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from pypdf import PdfReader

from tests.support import ROOT, stagewind

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
OFFLINE = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"]


def run(*command, cwd):
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def source_for(way, python, folder):
    tree = folder / "tree"
    shutil.copytree(ROOT, tree, ignore=shutil.ignore_patterns(".venv", ".git", "__pycache__", ".*_cache"))
    if way == "wheel":
        run(python, "-m", "pip", "wheel", *OFFLINE, tree, cwd=folder)
        return next(folder.glob("*.whl"))
    if not shutil.which("git"):
        pytest.skip("There is no git on PATH")
    who = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"]
    for step in (["init", "-q"], ["add", "."], [*who, "commit", "-qm", "Copy"]):
        run("git", *step, cwd=tree)
    return f"git+{tree.as_uri()}"


@pytest.fixture(scope="module", params=["wheel", "git"])
def installed(request, tmp_path_factory):
    """Its command, and its site-packages."""
    folder = tmp_path_factory.mktemp("installed")
    venv.create(folder / "venv", symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", vars={"base": folder / "venv"})
    scripts, packages = Path(paths["scripts"]), Path(paths["purelib"])
    (packages / "lent.pth").write_text(sysconfig.get_path("purelib"))
    source = source_for(request.param, scripts / "python", folder)
    run(scripts / "python", "-m", "pip", "install", *OFFLINE, source, cwd=folder)
    (folder / "tree").rename(folder / "gone")
    return scripts / "stagewind", packages


def test_it_adds_one_name(installed):
    names = {path.name.split("-")[0] for path in installed[1].iterdir()}
    assert names == {"lent.pth", "stagewind"}


def test_the_examples_the_catalog_and_the_pdf_work(installed, tmp_path):
    command, examples = installed[0], installed[1] / "stagewind" / "examples"
    assert {path.name for path in examples.iterdir()} == {path.name for path in (ROOT / "examples").iterdir()}
    loads = json.loads(run(command, "truss", "christie-b", "--span", "8 ft", "--json", cwd=tmp_path))
    assert loads["quarter_n"] == pytest.approx(2742 * 4.448, rel=0.02)
    run(command, "pdf", examples / "goal-post.toml", "-o", "plan.pdf", cwd=tmp_path)
    assert "Summer concert" in PdfReader(tmp_path / "plan.pdf").pages[0].extract_text()


def test_the_app_works_from_any_folder(installed, serve, visit, tmp_path):
    server = serve(program=[installed[0]], folder=tmp_path)
    visitor = visit(server).open("structures").sees("Video wall passes")
    assert not visitor.blocked
    assert "usage statistics" not in server.log


def test_a_busy_port_is_named():
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        refused = stagewind("--no-browser", "--port", port)
    assert refused.returncode == 2
    assert re.fullmatch(rf"--port: {port} cannot be used .* choose another port.*\n", refused.stderr)


def test_every_import_is_a_declared_dependency():
    def plain(name):
        return re.match(r"[\w.-]+", name)[0].lower().replace("_", "-")

    ours = [ROOT / name for name in PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["only-include"]]
    files = [file for path in ours for file in (path.rglob("*.py") if path.is_dir() else [path])]
    nodes = [node for file in files for node in ast.walk(ast.parse(file.read_bytes()))]
    modules = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    modules |= {node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level}
    outside = {name.split(".")[0] for name in modules} - sys.stdlib_module_names - {path.stem for path in ours}
    owners = packages_distributions()
    used = {plain(owners[name][0]) for name in outside} - {"pydantic-core"}  # pydantic pins its own core.
    assert used <= set(map(plain, PROJECT["project"]["dependencies"]))
