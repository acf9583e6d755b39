"""Bad input as lines that name the field, what was found and what to do."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from wind.fields import FieldError, UnknownKey

KeyPath = tuple[str | int, ...]

_MESSAGES = {
    "missing": "is missing. Add it.",
    "bool_type": "must be true or false, with no quotes.",
    "string_type": "must be text. Put it in quotes.",
    "tuple_type": "must be a list. Put values in [square brackets], and start each table with [[double ones]].",
    "model_type": "must be a table. Start it with its name in [square brackets].",
    "too_short": "has too few entries. Give at least {min_length}.",
    "too_long": "has {actual_length} entries. Use {max_length} at most.",
    "string_too_long": "is too long. Use {max_length} characters at most.",
}


@dataclass(frozen=True)
class Fault:
    path: KeyPath
    field: str
    message: str

    def __str__(self) -> str:
        line = f"{self.field}: {self.message}" if self.field else self.message
        return " ".join("".join(letter if letter.isprintable() else " " for letter in line).split())


class EventError(ValueError):
    def __init__(self, faults: Iterable[Fault] | str) -> None:
        self.faults = (Fault((), "", faults),) if isinstance(faults, str) else tuple(faults)
        super().__init__("\n".join(str(fault) for fault in self.faults))


def explain(error: ValidationError, typed: dict[str, Any]) -> EventError:
    details = error.errors()
    # A mistyped key is one fault, and a list is not short because its only entry is faulty.
    meant = {(*d["loc"][:-1], d["input"].nearest) for d in details if isinstance(d["input"], UnknownKey)}
    inside = {d["loc"][:length] for d in details for length in range(len(d["loc"]))}
    echoes: dict[str, set[Any]] = {"missing": meant, "too_short": inside}
    return EventError(_fault(d, typed) for d in details if d["loc"] not in echoes.get(d["type"], ()))


def _fault(detail: ErrorDetails, typed: dict[str, Any]) -> Fault:
    context = detail.get("ctx", {})
    cause, path = context.get("error"), detail["loc"]
    if isinstance(cause, FieldError):
        path += cause.path
    if isinstance(unknown := detail["input"], UnknownKey):
        message = "is not a key here. " + (f'Did you mean "{unknown.nearest}"?' if unknown.nearest else "Remove it.")
    elif cause is not None:
        message = str(cause)
    else:
        message = _MESSAGES[detail["type"]].format(**context) if detail["type"] in _MESSAGES else f"{detail['msg']}."
    return Fault(path, _field_name(path, typed), message)


def _field_name(path: KeyPath, typed: Any) -> str:
    """`Video wall, screen.top` for `structure[0].screen.top`."""
    parts: list[str] = []
    keys: list[str] = []
    for step in path:
        try:
            typed = typed[step]
        except (KeyError, IndexError, TypeError):
            typed = None
        if isinstance(step, str):
            keys.append(step)
        elif isinstance(typed, dict):
            name = typed.get("name") or typed.get("id")
            parts.append(name[:60] if isinstance(name, str) and name.strip() else f"{'.'.join(keys)} {step + 1}")
            keys = []
    return ", ".join([*parts, ".".join(keys)] if keys else parts)
