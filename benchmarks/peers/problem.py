"""What every program is asked, and what each gives back."""

from dataclasses import dataclass

import numpy as np

from structures.frame.model import Array, Frame, Mask


@dataclass(frozen=True)
class Case:
    """A peer is told which feet are down and which cables are taut, which spares it the search that we are timed on."""

    loads: Array
    """(spot, xyz), dead and wind together."""
    held: Mask
    """(support, xyz)"""
    taut: Mask


@dataclass(frozen=True)
class Answer:
    sway: Array
    """(node, xyz)"""
    reactions: Array
    """(support, xyz)"""
    tensions: Array
    moments: Array
    """(element, start · end): the resultant bending moment."""

    def gaps(self, other: "Answer") -> dict[str, float]:
        """For each kind of result, the greatest difference over the other's greatest value."""
        pairs = {name: (values, getattr(other, name)) for name, values in vars(self).items()}
        return {name: float(np.abs(a - b).max() / np.abs(b).max()) for name, (a, b) in pairs.items() if b.any()}


def cable_line(frame: Frame, index: int) -> Array:
    """From its node to its other end."""
    cable = frame.cables[index]
    end = frame.nodes[cable.end] if isinstance(cable.end, int) else cable.end
    return np.asarray(np.subtract(end, frame.nodes[cable.node]))


def pretension_loads(frame: Frame, taut: Mask) -> Array:
    """(node, xyz). A taut cable is a spring, and its pretension a load on its ends."""
    loads = np.zeros((len(frame.nodes), 3))
    for index in np.flatnonzero(taut):
        cable, line = frame.cables[index], cable_line(frame, int(index))
        pull = cable.pretension * line / np.linalg.norm(line)
        loads[cable.node] += pull
        if isinstance(cable.end, int):
            loads[cable.end] -= pull
    return loads


def tensions_from(frame: Frame, sway: Array) -> Array:
    """Whatever the peer was told, so a cable that it would have had slack or taut shows as a difference."""
    tensions = []
    for index, cable in enumerate(frame.cables):
        line = cable_line(frame, index)
        moved = (sway[cable.end] if isinstance(cable.end, int) else 0) - sway[cable.node]
        tensions.append(cable.pretension + cable.ea * (moved @ line) / (line @ line))
    return np.maximum(np.array(tensions), 0.0)
