"""The elements as matrices: cubic beams with a consistent geometric stiffness, so both P-Δ and P-δ are in.

Each element has eight strains: stretch, twist, then for the major and the minor plane its two end rotations from
the chord and the rotation of the chord itself. `ENDS` and `CHORD` index the last six.
"""

import numpy as np

from structures.frame.model import Array, Frame, Indices

ENDS = (slice(2, 4), slice(5, 7))
CHORD = (4, 7)
_STATIONS = np.linspace(0, 1, 7)
# End rotations in terms of the nodes' rotations, by (pinned start, pinned end).
# A pinned end turns until it has no moment.
_RELEASES = {
    (False, False): ((1, 0), (0, 1)),
    (True, False): ((0, -0.5), (0, 1)),
    (False, True): ((1, 0), (-0.5, 0)),
    (True, True): ((0, 0), (0, 0)),
}


def _axes(directions: Array) -> Array:
    """(element, along · major · minor, xyz)"""
    up = np.where(np.abs(directions[:, 2:]) > 0.9999, (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
    major = up - directions * (up * directions).sum(1, keepdims=True)
    major /= np.linalg.norm(major, axis=1, keepdims=True)
    return np.stack([directions, major, np.cross(directions, major)], axis=1)


def _bow(along: Array) -> Array:
    """Offset from the chord, per unit length, for a unit rotation of each end."""
    return np.stack([along * (1 - along) ** 2, -(along**2) * (1 - along)], axis=-1)


class Beams:
    """Everything about a frame's elements that does not depend on the load."""

    def __init__(self, frame: Frame) -> None:
        self.count, self.size = len(frame.elements), 6 * len(frame.nodes)
        ends = np.array([(element.start, element.end) for element in frame.elements])
        spans = np.diff(np.array(frame.nodes)[ends], axis=1)[:, 0]
        self.lengths: Array = np.linalg.norm(spans, axis=1)
        self._axes = _axes(spans / self.lengths[:, None])
        self._releases = np.array([_RELEASES[e.pinned_start, e.pinned_end] for e in frame.elements], dtype=float)
        self._build_stiffness(frame)

        local = self._strain_matrices()
        freedoms = (6 * ends[:, :, None] + np.arange(6)).reshape(-1, 12)
        strain = np.zeros((self.count, 8, self.size))
        np.put_along_axis(strain, np.broadcast_to(freedoms[:, None, :], local.shape), local, axis=2)
        self._strain = strain.reshape(-1, self.size)
        self._cells = (freedoms[:, :, None] * self.size + freedoms[:, None, :]).ravel()
        self._elastic_blocks, self._geometric_blocks = (
            local.transpose(0, 2, 1) @ k @ local for k in (self._elastic, self._geometric)
        )
        self._build_load_tables(frame, ends)

    def _build_stiffness(self, frame: Frame) -> None:
        rigidity = np.array([(e.ea, e.gj, e.ei_major, e.ei_minor) for e in frame.elements]) / self.lengths[:, None]
        turned = self._releases.transpose(0, 2, 1)
        bending = turned @ np.array([[4.0, 2.0], [2.0, 4.0]]) @ self._releases
        bowing = turned @ np.array([[4.0, -1.0], [-1.0, 4.0]]) @ self._releases * self.lengths[:, None, None] / 30
        self._elastic, self._geometric = np.zeros((2, self.count, 8, 8))
        self._elastic[:, 0, 0], self._elastic[:, 1, 1] = rigidity[:, 0], rigidity[:, 1]
        for plane in (0, 1):
            self._elastic[:, ENDS[plane], ENDS[plane]] = bending * rigidity[:, 2 + plane, None, None]
            self._geometric[:, ENDS[plane], ENDS[plane]] = bowing
            self._geometric[:, CHORD[plane], CHORD[plane]] = self.lengths

    def _strain_matrices(self) -> Array:
        """(element, strain, the twelve freedoms of its nodes)"""
        along = self._axes[:, 0]
        local = np.zeros((self.count, 8, 4, 3))
        local[:, 0, 0], local[:, 0, 2], local[:, 1, 1], local[:, 1, 3] = -along, along, -along, along
        for plane in (0, 1):
            across = self._axes[:, 1 + plane]
            local[:, CHORD[plane], 2] = across / self.lengths[:, None]
            local[:, CHORD[plane], 0] = -local[:, CHORD[plane], 2]
            local[:, ENDS[plane]] = -local[:, CHORD[plane], None]
            for end in (0, 1):
                local[:, ENDS[plane].start + end, 1 + 2 * end] = np.cross(along, across)
        return local.reshape(self.count, 8, 12)

    def _build_load_tables(self, frame: Frame, ends: Indices) -> None:
        """What a unit load at each spot does to its own element, taken as simply supported."""
        owner = np.array([*range(self.count), *(index for index, _ in frame.points)])
        at = np.array([0.5] * self.count + [fraction for _, fraction in frame.points])
        spots, spread = np.arange(len(owner)), np.arange(len(owner)) < self.count
        self._spot_axes = self._axes[owner]
        self.shares = np.zeros((self.size // 6, len(owner)))
        """(node, spot): the lever rule."""
        self.shares[ends[owner, 0], spots], self.shares[ends[owner, 1], spots] = 1 - at, at
        work = np.where(spread[:, None], (1 / 12, -1 / 12), _bow(at)) * self.lengths[owner, None]
        fixed_ends = np.zeros((self.count, 2, len(owner)))
        fixed_ends[owner, :, spots] = np.einsum("si,sij->sj", work, self._releases[owner])
        self._fixed_ends = fixed_ends.reshape(-1, len(owner))

        # Shear jumps at a point load, so a station stands just to each side of it.
        stations = {(index, min(max(x, 1e-9), 1 - 1e-9)) for index in range(self.count) for x in _STATIONS}
        stations |= {(index, x + side) for index, x in frame.points if 1e-6 < x < 1 - 1e-6 for side in (-1e-9, 1e-9)}
        self.station_elements: Indices = np.array([index for index, _ in sorted(stations)])
        self.station_fractions: Array = np.array([x for _, x in sorted(stations)])
        x, same = self.station_fractions[:, None], self.station_elements[:, None] == owner
        self._simple_shear = same * np.where(spread, 0.5 - x, np.where(x < at, 1 - at, -at))
        lever = np.where(spread, x * (1 - x) / 2, np.where(x < at, x * (1 - at), at * (1 - x)))
        self._simple_moment = same * lever * self.lengths[owner]

    def stiffness(self, axial: Array) -> Array:
        """The tangent stiffness of the unsupported frame, given each element's tension."""
        blocks = self._elastic_blocks + axial[:, None, None] * self._geometric_blocks
        return np.bincount(self._cells, blocks.ravel(), self.size**2).reshape(self.size, self.size).astype(float)

    def strains(self, displacements: Array) -> Array:
        """(element, strain, case), from displacements of shape (case, freedom)."""
        return (self._strain @ displacements.T).reshape(self.count, 8, -1)

    def axial(self, strains: Array) -> Array:
        """(element, case)"""
        return self._elastic[:, 0, 0, None] * strains[:, 0]

    def geometric_stresses(self, strains: Array, axial: Array) -> Array:
        return self._geometric @ strains * axial[:, None]

    def stresses(self, strains: Array, loads: Array) -> Array:
        """The force that goes with each strain."""
        second_order = self.geometric_stresses(strains, self.axial(strains))
        return self._elastic @ strains + second_order - self._fixed_end_moments(loads)

    def nodal(self, stresses: Array) -> Array:
        """(case, freedom): what the nodes must supply to hold these stresses."""
        return stresses.reshape(8 * self.count, -1).T @ self._strain

    def direct_loads(self, loads: Array) -> Array:
        """(case, freedom): loads carried to the nodes by the lever rule."""
        nodal = np.zeros((len(loads), self.size // 6, 6))
        nodal[:, :, :3] = self.shares @ loads
        return nodal.reshape(len(loads), self.size)

    def equivalent_loads(self, loads: Array) -> Array:
        return self.direct_loads(loads) + self.nodal(self._fixed_end_moments(loads))

    def _local(self, loads: Array) -> Array:
        """(along · major · minor, spot, case)"""
        return np.transpose(self._spot_axes @ loads.transpose(1, 2, 0), (1, 0, 2))

    def _fixed_end_moments(self, loads: Array) -> Array:
        local, moments = self._local(loads), np.zeros((self.count, 8, len(loads)))
        for plane in (0, 1):
            moments[:, ENDS[plane]] = (self._fixed_ends @ local[1 + plane]).reshape(self.count, 2, -1)
        return moments

    def station_forces(self, strains: Array, stresses: Array, loads: Array) -> Array:
        """As `Solution.forces`. Moments and shears include the axial force acting on the bowed element."""
        element, x = self.station_elements, self.station_fractions[:, None]
        length, tension = self.lengths[element, None], stresses[element, 0]
        local = self._local(loads)
        shear, moment = self._simple_shear @ local, self._simple_moment @ local[1:]
        bow = _bow(self.station_fractions) * length
        forces = np.empty((6, len(element), len(loads)))
        forces[0], forces[3] = tension + shear[0], stresses[element, 1]
        for plane in (0, 1):
            start, end = stresses[element, ENDS[plane].start], stresses[element, ENDS[plane].start + 1]
            first, second = (self._releases @ strains[:, ENDS[plane]])[element].transpose(1, 0, 2) * tension
            slope = first * (1 - 4 * x + 3 * x**2) + second * (3 * x**2 - 2 * x)
            forces[1 + plane] = (start + end) / length - shear[1 + plane] + slope
            forces[4 + plane] = end * x - start * (1 - x) - moment[plane] + first * bow[:, :1] + second * bow[:, 1:]
        return forces.transpose(2, 1, 0)
