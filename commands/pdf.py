"""`stagewind pdf`"""

from pathlib import Path
from typing import Annotated

import typer

from commands.terminal import FAILS, AsJson, EventPath, Flags, load, print_json, refuse


def pdf(
    event: EventPath,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="Where to write it.")],
    part: Annotated[list[str] | None, typer.Option(help="poster, operations or calculations. Default: all.")] = None,
    as_json: AsJson = False,
) -> None:
    """Write the plan as a PDF. It is written, and marked, even when a structure fails."""
    from reports.pdf.package import PARTS, make_pdf  # fpdf2 is slow to load, and only this command needs it.

    flags = Flags()
    parts = [flags.choice("--part", typed, PARTS) for typed in part or PARTS]
    flags.finish()
    results = load(event)
    if output.exists() and output.samefile(event):
        refuse(f"--output: {output} is the event file itself. Give another name, such as plan.pdf.")
    document = make_pdf(results, parts)
    try:
        output.write_bytes(document.data)
    except OSError as error:
        refuse(f"--output: {output}: {error.strerror}. Give a file in a folder that exists and can be written to.")
    failing = [f"{result.name} fails its check." for result in results.structures if not result.assessment.passes]
    if as_json:
        print_json({"file": str(output), "pages": document.pages, "warnings": [*failing, *document.warnings]})
    else:
        typer.echo("\n".join([f"Wrote {output}, {document.pages} page(s).", *failing, *document.warnings]))
    raise typer.Exit(0 if results.passes else FAILS)
