"""A state's limit: the lowest with each payload, on hard ground or soft, and with or without its guys."""

from functools import cached_property

from tests.oracle.keys import Keys, plain
from tests.oracle.limits import FASTEST, Check


def _at_least(load):
    least = load.least_weight or 0
    return Keys(load | {"weight": least, "missing": load.weight - least})


def _taken_off(load):
    """Where nothing is left of it, it catches no wind."""
    return Keys(_at_least(load) | {"width": load.width if load.least_weight or not load.weight else None})


def _payloads(keys):
    """By name, the keys that differ from the full payload."""
    loads, spread, least = keys.load or [], keys.spread_load or 0, keys.least_spread_load or 0
    offsets = [load.offset for load in loads if load.weight > (load.least_weight or 0)]
    if not offsets and spread == least:
        return {}
    least_spread = {"spread_load": least, "missing_spread": spread - least}
    payloads = {"least": {"load": [_at_least(load) for load in loads]} | least_spread}
    if offsets and min(offsets) < 0 < max(offsets):
        for name, side in (("left", -1), ("right", 1)):
            one_side = [load if side * load.offset > 0 else _taken_off(load) for load in loads]
            payloads[name] = {"load": one_side} | least_spread
    return payloads


class Loadings:
    """Each `Check` is built when it is first asked for."""

    def __init__(self, keys, stage):
        self.event, self.stage, self._checks = plain(keys), stage, {}
        self.payloads = _payloads(self.event.structure[0]) | {"full": {}}
        structure = self.event.structure[0]
        if structure.base == "block" or (structure.base == "plates" and structure.kind == "ground support"):
            self.payloads |= {f"{name}, hard": each | {"hard_ground": True} for name, each in self.payloads.items()}
        self.guyed = bool(self.event.structure[0].guys)

    def check(self, payload, guyed):
        if (payload, guyed) not in self._checks:
            changes = self.payloads[payload] | ({} if guyed else {"guys": None})
            event = Keys(self.event | {"structure": [Keys(self.event.structure[0] | changes)]})
            self._checks[payload, guyed] = Check(event, self.stage)
        return self._checks[payload, guyed]

    @cached_property
    def limit(self):
        lowest = FASTEST
        for payload in self.payloads:
            held = self.check(payload, self.guyed).limit(lowest)
            # An anchor that drags only sheds its load, unless its guy has done harm by then.
            if self.guyed and held < lowest and (bare := self.check(payload, False).limit(lowest)) > held:
                held = max(held, self.check(payload, True).harm(bare))
            lowest = held
        return lowest
