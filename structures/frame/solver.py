"""Solves many load cases on one frame at once, and proves each answer.

The stiffness is inverted once. Feet and cables then enter as a small correction for each case (`flexibility`), and the
change of axial force from its gravity value as a load that is iterated. The proof does not rest on either shortcut:
element forces must balance the loads at every node, and the full stiffness must be positive definite (`tangent`).
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from threadpoolctl import threadpool_limits

from structures.frame.beams import Beams
from structures.frame.flexibility import Flexibility
from structures.frame.links import RELEASES_TO_SLIDE, Links
from structures.frame.model import Array, Frame, Indices, Mask, Outcome, Solution
from structures.frame.tangent import Tangent

# The matrices are small. On a busy machine, threads that wait on each other make a plan several times as slow.
threadpool_limits(1, "blas")
# Once it has freed a block this large, Linux's allocator reuses smaller ones and stops fetching fresh pages for each.
np.empty(2_000_000)

_BALANCE = 1e-5
"""The largest force out of balance at a node, over the total load."""
_ALL_AT_ONCE = 8
"""Rounds in which every wrong switch is flipped. After that only the worst is, which does not go round in circles."""
_MOST_ROUNDS = 60
_MOST_RELEASES = 5
"""A foot or cable that lets go more often than this is rocking: there is no equilibrium to find."""
_NUDGE = np.array([0.9e-4, 0.4e-4, 0.0])
"""Of the dead load, sideways, and along no line of symmetry."""


@lru_cache(maxsize=8)
def assembled(frame: Frame) -> tuple[Beams, Links, Flexibility, Tangent]:
    """All that does not depend on the loads. A rig's states, loadings and weights of ballast mostly share it."""
    beams, links = Beams(frame), Links(frame)
    return beams, links, Flexibility(beams, links, np.zeros(beams.count)), Tangent(beams, links)


@dataclass
class _Progress:
    """Where each case of a batch has got to."""

    on: Mask
    releases: Indices
    displacements: Array
    link_forces: Array
    alive: Mask

    def copy_of(self, rows: Indices) -> "_Progress":
        return _Progress(**{name: values[rows] for name, values in vars(self).items()})

    def put(self, rows: Indices, other: "_Progress") -> None:
        for name, values in vars(other).items():
            getattr(self, name)[rows] = values


class Solver:
    """Solves one frame under its dead load, of shape (spot, xyz), and any number of load cases."""

    def __init__(self, frame: Frame, dead: Array) -> None:
        beams, self._links, self._first_order, self._tangent = assembled(replace(frame, points=()))
        self.beams, self._dead = beams.loaded_at(frame.points), dead
        self._reach = 10 * float(np.ptp(np.array(frame.nodes), axis=0).max())
        engaged = np.ones((1, len(self._links.rows)), dtype=bool)
        settled, _, _ = self._first_order.respond(self.beams.spread(dead[None]).equivalent, engaged)
        self._dead_axial = self.beams.axial(self.beams.strains(settled))
        self._second_order = Flexibility(self.beams, self._links, self._dead_axial[:, 0])

    def solve(self, live: Array) -> Solution:
        """Solves the dead load plus each case of `live`, of shape (case, spot, xyz)."""
        if len(live) == 1 and not live.any():
            return self._calm
        return self._solve_or_nudge(self._dead + live)

    @cached_property
    def _calm(self) -> Solution:
        return self._solve_or_nudge(self._dead[None])

    def _solve_or_nudge(self, loads: Array) -> Solution:
        solution = self._solve(loads)
        poised = np.flatnonzero((solution.outcome == Outcome.BUCKLED) & bool(len(self._links.one_way)))
        if len(poised):
            # In a symmetric wind a mast can balance on two feet, with one a hair off the ground to either side.
            # A nudge sets it down on one of them. Or a lightly loaded foot was let go before P-delta had settled,
            # which patience cures. A frame that has really buckled stays so.
            nudged = self._solve(loads[poised] + np.abs(self._dead[:, 2:]) * _NUDGE, patient=True)
            for name, values in vars(nudged).items():
                getattr(solution, name)[poised] = values
        return solution

    def _solve(self, loads: Array, patient: bool = False) -> Solution:
        beams, links = self.beams, self._links
        cases, switches = len(loads), len(links.one_way)
        progress = _Progress(
            on=np.ones((cases, switches), dtype=bool),
            releases=np.zeros((cases, switches), dtype=np.intp),
            displacements=np.zeros((cases, beams.size)),
            link_forces=np.zeros((cases, len(links.rows))),
            alive=np.asarray(np.isfinite(loads).all(axis=(1, 2))),
        )
        with np.errstate(all="ignore"):  # A case that runs away is failed by the proof.
            spread = beams.spread(loads)
            nodal = spread.equivalent
            allowed = _BALANCE * (np.abs(loads).sum(axis=(1, 2)) + links.stiffness @ links.offsets + 1.0)
            # First order comes first: with P-delta in it, a frame with too many feet let go leans the wrong way.
            self._settle(progress, nodal, None)
            stood = np.flatnonzero(progress.alive)
            first_order = progress.copy_of(stood)
            self._settle(progress, nodal, allowed / 10, patient)
            if len(rocking := np.flatnonzero(~progress.alive[stood])):
                again, rows = first_order.copy_of(rocking), stood[rocking]
                self._lean_by_stages(again, nodal[rows], allowed[rows] / 10)
                progress.put(rows, again)
            strains = beams.strains(progress.displacements)
            stresses = beams.stresses(strains, spread)
            unbalanced = beams.nodal(stresses) + progress.link_forces @ links.rows - spread.direct
            balanced = progress.alive & (np.abs(unbalanced).max(axis=1) <= allowed)
            engaged = links.engaged(progress.on, progress.releases)
            stable = self._tangent.stable(balanced, beams.axial(strains), engaged)
            forces = beams.station_forces(strains, stresses, spread)
        if not stable.all():
            progress.displacements[~stable] = progress.link_forces[~stable] = forces[~stable] = np.nan
        return Solution(
            outcome=np.where(stable, Outcome.SOLVED, np.where(balanced, Outcome.BUCKLED, Outcome.NO_EQUILIBRIUM)),
            displacements=progress.displacements.reshape(cases, -1, 6),
            reactions=-progress.link_forces[:, links.supports],
            tensions=progress.link_forces[:, links.cables],
            forces=forces,
        )

    def _settle(self, progress: _Progress, nodal: Array, tolerance: Array | None, patient: bool = False) -> None:
        """Iterate until feet and cables agree with the displacements; given a tolerance, P-delta too.

        When `patient`, no foot or cable switches while P-delta is still changing.
        """
        flexibility = self._first_order if tolerance is None else self._second_order
        rows = np.flatnonzero(progress.alive)
        leaning = np.zeros((len(rows), self.beams.size))
        if tolerance is not None:
            leaning = self._leaning(progress.displacements[rows], self._dead_axial)
        for count in range(_MOST_ROUNDS):
            if not len(rows):
                return
            on, releases = progress.on[rows], progress.releases[rows]
            engaged = self._links.engaged(on, releases)
            displacements, stretches, forces = flexibility.respond(nodal[rows] - leaning, engaged)
            progress.displacements[rows], progress.link_forces[rows] = displacements, forces
            wrong = self._links.wrong(on, stretches, forces)
            least = 0.0 if count < _ALL_AT_ONCE else 0.999 * wrong.max(axis=1, keepdims=True, initial=0.0)
            flips = wrong > least
            unsettled = flips.any(axis=1)
            runaway = ~(np.abs(displacements).max(axis=1) < self._reach)
            if tolerance is None:
                runaway &= ~unsettled
            else:
                previous, leaning = leaning, self._leaning(displacements, self._dead_axial)
                changing = ~(np.abs(leaning - previous).max(axis=1) <= tolerance[rows])
                unsettled |= changing
                if patient:
                    flips[changing] = False
            if flips.any():
                releases += flips & on
                progress.on[rows], progress.releases[rows] = on ^ flips, releases
                runaway |= releases.max(axis=1) > _MOST_RELEASES
            progress.alive[rows[runaway]] = False
            going = unsettled & ~runaway
            rows, leaning = rows[going], leaning[going]
        progress.alive[rows] = False

    def _lean_by_stages(self, progress: _Progress, nodal: Array, tolerance: Array) -> None:
        """A slower way to P-delta, for a frame that rocks: hold its lean as a fixed load while the feet settle.

        On two feet the second-order stiffness is negative. `_settle` then moves the frame against its load, back onto
        the foot that has just lifted, and never tries the one on the other side. The first-order stiffness cannot.
        """
        leaning = np.zeros_like(nodal)
        for _ in range(_MOST_ROUNDS):
            previous, leaning = leaning, self._leaning(progress.displacements, 0.0)
            unsettled = ~(np.abs(leaning - previous).max(axis=1) <= tolerance)
            if not (unsettled & progress.alive).any():
                return
            np.minimum(progress.releases, RELEASES_TO_SLIDE, out=progress.releases)
            self._settle(progress, nodal - leaning, None)
        progress.alive &= ~unsettled

    def _leaning(self, displacements: Array, held: Array | float) -> Array:
        """The P-delta forces beyond those of the axial forces that the inverted matrix has `held`."""
        if not len(displacements):
            return displacements
        strains = self.beams.strains(displacements)
        return self.beams.nodal(self.beams.geometric_stresses(strains, self.beams.axial(strains) - held))

    @property
    def _swaying_links(self) -> Array:
        """Every foot is down, and half the cables are taut."""
        share = np.ones(len(self._links.rows))
        share[self._links.cables] = 0.5
        return share

    def is_quicker_than(self, frequency: float, masses: Array) -> bool:
        """Whether it has no mode under this frequency, for a fraction of the work of finding the lowest."""
        inertia = np.zeros((self.beams.size // 6, 6))
        inertia[:, :3] = (2 * np.pi * frequency) ** 2 * (self.beams.shares @ masses)[:, None]
        return self._tangent.is_stiff(self._dead_axial[:, 0], self._swaying_links, inertia.ravel())

    def lowest_frequency(self, masses: Array) -> float:
        """The lowest natural frequency in hertz, with every foot down and half the cables taut.

        Zero if it cannot stand.
        """
        axial, moving = self._dead_axial[:, 0], np.flatnonzero(np.arange(self.beams.size) % 6 < 3)
        if not self._tangent.is_stiff(axial, np.ones(len(self._links.rows))):
            return 0.0
        flexibility = np.linalg.inv(self._tangent.matrix(axial, self._swaying_links))[np.ix_(moving, moving)]
        root = np.sqrt(np.repeat(self.beams.shares @ masses, 3))
        return float(1 / (2 * np.pi * np.sqrt(np.linalg.eigvalsh(root[:, None] * flexibility * root)[-1])))
