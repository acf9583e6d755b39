"""An event file's keys as plain numbers. The independent check works in pounds, feet and mph."""

import re

_UNITS = {"ft": 1, "in": 1 / 12, "in⁴": 12**-4, "lb": 1, "lb/ft": 1, "kip": 1000, "kip·ft": 1000, "psf": 1, "mph": 1}


class Keys(dict):
    """A key that was left out reads as None."""

    def __getattr__(self, key):
        return self.get(key)


def plain(value):
    if isinstance(value, dict):
        return Keys({key: plain(each) for key, each in value.items()})
    if isinstance(value, list):
        return [plain(each) for each in value]
    if isinstance(value, str) and (typed := re.fullmatch(r"(-?[\d.]+) (\S+)", value)) and typed[2] in _UNITS:
        return float(typed[1]) * _UNITS[typed[2]]
    return value
