from types import SimpleNamespace

import pytest

import cli
from commands import terminal


@pytest.fixture
def run(capsys):
    """Runs a command in this process, which is far quicker than `tests.support.stagewind`."""

    def run(*arguments):
        words = [str(argument) for argument in arguments]
        status = terminal.run(cli.build(words), words)
        printed = capsys.readouterr()
        return SimpleNamespace(status=status, out=printed.out, faults=printed.err.splitlines())

    return run
