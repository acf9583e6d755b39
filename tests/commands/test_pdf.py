import pytest
from pypdf import PdfReader

from tests.support import example_path, example_text

EVENT = example_path("goal-post")


def test_a_part_is_less_than_the_whole(run, tmp_path):
    assert run("pdf", EVENT, "-o", tmp_path / "all.pdf").status == 0
    assert run("pdf", EVENT, "-o", tmp_path / "poster.pdf", "--part", "poster").status == 0
    assert 0 < len(PdfReader(tmp_path / "poster.pdf").pages) < len(PdfReader(tmp_path / "all.pdf").pages)


@pytest.mark.parametrize(
    ("output", "part", "flag"), [("plan.pdf", "postr", "--part"), ("no/plan.pdf", "poster", "--output")]
)
def test_a_bad_flag_is_named_and_nothing_is_written(run, tmp_path, output, part, flag):
    done = run("pdf", EVENT, "-o", tmp_path / output, "--part", part)
    assert (done.status, [line.split(":")[0] for line in done.faults]) == (2, [flag])
    assert not list(tmp_path.rglob("*.pdf"))


def test_a_broken_event_leaves_the_earlier_pdf(run, tmp_path):
    (tmp_path / "plan.pdf").write_bytes(b"earlier")
    (tmp_path / "bad.toml").write_text("format = 1\nname =", "utf-8")
    assert run("pdf", tmp_path / "bad.toml", "-o", tmp_path / "plan.pdf").status == 2
    assert (tmp_path / "plan.pdf").read_bytes() == b"earlier"


def test_the_event_file_is_never_written_over(run, tmp_path):
    path = tmp_path / "show.toml"
    path.write_text(example_text("goal-post"), "utf-8")
    assert run("pdf", path, "-o", path).status == 2
    assert path.read_text("utf-8") == example_text("goal-post")
