"""Seeded frames of the size and stiffness of event truss."""

import numpy as np

from structures.frame.model import Cable, Element, Frame, Support


def random_frame(seed, support, cables=False, push=0.1):
    """A skewed table on six legs with pinned braces; its dead load; and one case of live load.

    The sideways load is about `push` of the weight.
    """
    rng = np.random.default_rng(seed)
    plan = [np.array([x, y]) * (4, 3.5) + rng.uniform(-0.7, 0.7, 2) for x in range(3) for y in range(2)]
    nodes = [(*place, 0.0) for place in plan]
    lean = [rng.uniform(0.1, 0.4, 2) * rng.choice((-1, 1), 2) * (leg % 2) for leg in range(6)]
    nodes += [(*(place + off), rng.uniform(5, 7)) for place, off in zip(plan, lean, strict=True)]
    ties = [(0, 1), (2, 3), (4, 5), (0, 2), (2, 4), (1, 3), (3, 5)]

    def element(start, end, *pins):
        ea, gj, major, minor = rng.uniform(0.5, 1.5, 4) * (1.5e8, 3e5, 8e5, 5e5)
        return Element(start, end, ea, gj, major, minor, *pins)

    elements = [element(a + up, b + up) for up in (6, 0) for a, b in ties]
    elements[1] = element(8, 9, False, True)
    # Legs and the brace carry real axial force, so each is two elements, as a rig's mesh would make them.
    for start, end, pinned in [*((leg, leg + 6, False) for leg in range(6)), (0, 7, True)]:
        elements += [element(start, len(nodes), pinned, False), element(len(nodes), end, False, pinned)]
        nodes.append(np.add(nodes[start], nodes[end]) / 2)
    anchors = [(6, (-5, -5, 0)), (7, (-5, 9, 0)), (10, (13, -5, 0)), (11, (13, 9, 0)), (8, 5)] * cables
    frame = Frame(
        nodes=tuple(tuple(map(float, node)) for node in nodes),
        elements=tuple(elements),
        supports=tuple(Support(node, support) for node in range(6)),
        points=tuple((index, rng.uniform(0.1, 0.9)) for index in range(7)),
        cables=tuple(Cable(node, end, rng.uniform(5e5, 2e6)) for node, end in anchors),
    )
    dead = np.zeros((len(elements) + len(frame.points), 3))
    dead[:, 2] = -np.concatenate([rng.uniform(300, 700, len(elements)), rng.uniform(4000, 12_000, len(frame.points))])
    angle = rng.uniform(0, 2 * np.pi)
    shares = rng.dirichlet(np.ones(len(dead))) * push * -dead.sum()
    return frame, dead, shares[:, None] * (np.cos(angle), np.sin(angle), 0.2)
