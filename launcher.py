"""The installed command's entry point. It puts this folder on the path, as Streamlit does for `app.py`."""

import sys
from pathlib import Path


def main() -> None:
    sys.path.insert(0, str(Path(__file__).resolve().parent))
    import cli

    cli.main()
