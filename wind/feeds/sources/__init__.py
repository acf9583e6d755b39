"""The kinds of source. Each module here defines one `Source`, and is found by being here."""

import importlib
import pkgutil
from functools import cache
from typing import get_args

from wind.feeds.source import Role, Source


@cache
def sources() -> dict[str, type[Source]]:
    """Each kind's settings, by its `kind`. Instruments on site come first."""
    modules = [importlib.import_module(module.name) for module in pkgutil.iter_modules(__path__, f"{__name__}.")]
    classes = [item for module in modules for item in vars(module).values() if isinstance(item, type)]
    tables = [table for table in classes if issubclass(table, Source) and "KIND" in vars(table)]
    return {table.KIND: table for table in sorted(tables, key=lambda table: get_args(Role).index(table.ROLE))}
