"""A frame's response to loads, for any choice of the feet that are down and the cables that are taut.

The stiffness is inverted once. The links then enter as a small correction for each case (Woodbury's identity).
"""

import numpy as np

from structures.frame.beams import Beams
from structures.frame.links import Links, as_keys
from structures.frame.model import Array, Mask

_STAND_IN = 1e6
"""The stiffness that every link has in the inverted matrix, before its correction."""
_RELEASED = 1e-3
"""Keeps a mechanism finite while feet are still being sorted out. The proof counts it as nothing."""
_MOST_KEPT = 400_000
"""Numbers, in all the corrections that one frame keeps."""
_MOST_LINKS_TO_KEEP = 72
"""With more, as under a grid on plates, cases seldom share a choice, and a kept correction is not worth its cost."""


class Flexibility:
    """Made for one set of axial forces."""

    def __init__(self, beams: Beams, links: Links, axial: Array) -> None:
        self._links = links
        stiffness = beams.stiffness(axial) + _STAND_IN * links.rows.T @ links.rows
        stiffness.flat[:: beams.size + 1] += _RELEASED * 1e-3
        self._inverse = np.linalg.inv(stiffness)
        self._spread = links.rows @ self._inverse
        self._coupling = self._spread @ links.rows.T
        self._corrections: dict[bytes, Array] = {}

    def respond(self, loads: Array, engaged: Mask) -> tuple[Array, Array, Array]:
        """Displacements, and each link's stretch and tension."""
        links = self._links
        uncorrected = np.ones((len(loads), len(links.rows) + 1, 1))
        uncorrected[:, :-1, 0] = loads @ self._spread.T
        if len(links.rows) > _MOST_LINKS_TO_KEEP:
            correction = self._solved_afresh(engaged, uncorrected[:, :-1, 0])
        else:
            correction = (self._corrections_for(engaged) @ uncorrected)[:, :, 0]
        displacements = (loads - correction @ links.rows) @ self._inverse
        moved = displacements @ links.rows.T
        return displacements, moved + links.offsets, (correction + _STAND_IN * moved) * engaged

    def _solved_afresh(self, engaged: Mask, stretches: Array) -> Array:
        """(case, link): each case's correction, with one factorization for each choice among them."""
        links, alike, corrections = self._links, dict[bytes, list[int]](), np.empty_like(stretches)
        for case, key in enumerate(as_keys(engaged)):
            alike.setdefault(key, []).append(case)
        unit = np.eye(len(links.rows))
        for cases in alike.values():
            stiffness = np.where(engaged[cases[0]], links.stiffness, _RELEASED)
            extra = stiffness - _STAND_IN
            driving = extra * stretches[cases] + stiffness * links.offsets
            corrections[cases] = np.linalg.solve(unit + extra[:, None] * self._coupling, driving.T).T
        return corrections

    def _corrections_for(self, engaged: Mask) -> Array:
        """(case, link, each link's stretch and then pretension). Thousands of cases share a few dozen choices."""
        keys, known, links = as_keys(engaged), self._corrections, self._links
        if new := {key: case for case, key in enumerate(keys) if key not in known}:
            stiffness = np.where(engaged[list(new.values())], links.stiffness, _RELEASED)[:, :, None]
            extra, unit = stiffness - _STAND_IN, np.eye(len(links.rows))
            driving = np.concatenate([extra * unit, stiffness * links.offsets[:, None]], axis=2)
            known.update(zip(new, np.linalg.solve(unit + extra * self._coupling, driving), strict=True))
            if len(known) * unit.size > _MOST_KEPT:
                self._corrections = {}
        return np.array([known[key] for key in keys])
