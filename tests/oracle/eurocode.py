"""EN 1991-1-4's pressures and coefficients, with the choices that docs/eurocode.md states.

The code's own figures are in meters and pascals. What this hands out is in feet, psf and mph, as `air.Air` does.
"""

import math
from itertools import product

import numpy as np

_METERS, _MPS, _PSF = 0.3048, 0.44704, 47.880259
_PEAK_OVER_GUST = 1.06
# By annex and terrain: z0 and zmin.
ROUGHNESS = {
    None: {"0": (0.003, 1), "I": (0.01, 1), "II": (0.05, 2), "III": (0.3, 5), "IV": (1, 10)},
    "FR": {"0": (0.005, 1), "II": (0.05, 2), "IIIa": (0.2, 5), "IIIb": (0.5, 9), "IV": (1, 15)},
    "NL": {"coast": (0.005, 1), "open": (0.2, 4), "built": (0.5, 7)},
    # These two have profiles of their own, and use a roughness only for a frame that sways.
    "DE": {"coast": (0.02, 4), "inland": (0.1, 7)},
    "UK": {"country": (0.05, 2), "town": (0.3, 5)},
}
_OPEN_COUNTRY = {None: "II", "FR": "II", "NL": "open", "DE": "inland", "UK": "country"}
_GERMAN = {"inland": (1.5, 1.7, 0.37), "coast": (1.8, 2.3, 0.27)}
_UK_HEIGHTS, _UK_SHORE, _UK_TOWN = (2, 5, 10, 15, 20, 30), (0.1, 1, 10, 100), (0.1, 1, 2, 10)
_UK_CHARTS = np.array(
    [
        (1.93, 1.65, 1.49, 1.40, 0.88, 0.70, 0.66, 0.61),
        (2.43, 2.24, 2.04, 1.90, 1, 0.83, 0.79, 0.72),
        (2.81, 2.73, 2.48, 2.32, 1, 0.92, 0.87, 0.80),
        (3.04, 3.03, 2.77, 2.58, 1, 0.97, 0.92, 0.84),
        (3.20, 3.20, 2.97, 2.77, 1, 1, 0.95, 0.87),
        (3.43, 3.43, 3.26, 3.03, 1, 1, 0.99, 0.90),
    ]
)
# A wall's zones A to D, at l/h = 3, 5 and 10.
_WALL = np.array([(2.3, 1.4, 1.2, 1.2), (2.9, 1.8, 1.4, 1.2), (3.4, 2.1, 1.7, 1.2)])
# Degrees; down; up when clear; up when blocked.
_MONOPITCH = (
    (0, 5, 10, 15, 20, 25, 30),
    (0.2, 0.4, 0.5, 0.7, 0.8, 1.0, 1.2),
    (-0.5, -0.7, -0.9, -1.1, -1.3, -1.6, -1.8),
    (-1.3, -1.4, -1.4, -1.4, -1.4, -1.4, -1.4),
)
_DUOPITCH = (
    (-5, 5, 10, 15, 20, 25, 30),
    (0.3, 0.3, 0.4, 0.4, 0.6, 0.7, 0.9),
    (-0.5, -0.6, -0.7, -0.8, -0.9, -1.0, -1.0),
    (-1.3,) * 7,
)


def _uk_chart(columns, distances, km, z):
    by_height = [np.interp(math.log(km), np.log(distances), row) for row in columns]
    return np.interp(np.log(np.maximum(z, 2)), np.log(_UK_HEIGHTS), by_height)


def _end_factor(one, other, solidity=1.0):
    slenderness = math.log10(min(2 * max(one, other) / min(one, other), 70))
    curves = ((0.99, 0.99, 1.0), (0.885, 0.915, 0.97), (0.60, 0.70, 0.92))
    return np.interp(solidity, (0.1, 0.5, 1), [np.interp(slenderness, (0, 1, math.log10(70)), row) for row in curves])


class EurocodeAir:
    stability, on_harmful_weight = 1.2, 1.3
    inside = 0.72
    raises_a_walls_force = False

    def __init__(self, site, factors):
        self.site, self.damping = site, factors.damping or 0.02
        self.z0, self.zmin = ROUGHNESS[site.annex][site.terrain]
        self.open_country = self._exposure(10, 1, _OPEN_COUNTRY[site.annex], shore_km=100)

    def _turbulence_factor(self, z0):
        return 1 - 0.0002 * (math.log10(z0) + 3) ** 6 if self.site.annex == "FR" else 1

    def _exposure(self, z, c0, terrain, shore_km):
        """qp over qb, at z meters."""
        if self.site.annex == "DE":
            least, at_ten, power = _GERMAN[terrain]
            return np.maximum(least, at_ten * (z / 10) ** power) * c0**2
        if self.site.annex == "UK":
            ce = _uk_chart(_UK_CHARTS[:, :4], _UK_SHORE, shore_km, z) * ((c0 + 0.6) / 1.6) ** 2
            if terrain == "town":
                return ce * _uk_chart(_UK_CHARTS[:, 4:], _UK_TOWN, _km(self.site.town_distance), z)
            return ce
        z0, zmin = ROUGHNESS[self.site.annex][terrain]
        log = np.log(np.maximum(z, zmin) / z0)
        return (1 + 7 * self._turbulence_factor(z0) / (c0 * log)) * (0.19 * (z0 / 0.05) ** 0.07 * log * c0) ** 2

    def _orography(self, z):
        """c0, at z meters."""
        hill = self.site.hill
        if not hill or (slope := hill.height / (2 * hill.half_length)) < 0.05:
            return 1.0
        slope_length, x = 2 * hill.half_length * _METERS, hill.distance * _METERS
        effective = max(slope_length, hill.height * _METERS / 0.3)
        u = z / effective
        crest = np.polyval((0.1552, -0.8575, 1.8133, -1.9115, 1.0124), u)
        if hill.shape != "escarpment":
            s = crest * np.exp(np.polyval((-0.3056, 1.0212, -1.7637), u) * x / slope_length)
        elif hill.side == "upwind":
            s = crest * np.exp(-np.polyval((0.3542, -1.0577, 2.6456), u) * x / slope_length)
        else:
            s = crest + 0.06
        return 1 + 2 * min(slope, 0.3) * np.where(u < 2, s, 0)

    def _over_open_country(self, feet):
        z = feet * _METERS
        return (
            self._exposure(z, self._orography(z), self.site.terrain, _km(self.site.shore_distance)) / self.open_country
        )

    def pressure(self, z):
        """qp in psf, at a reference gust of 1 mph."""
        density = {"FR": 1.225, "UK": 1.226}.get(self.site.annex, 1.25)
        return density / 2 * (_PEAK_OVER_GUST * _MPS) ** 2 / _PSF * self._over_open_country(z)

    def gust(self, z):
        """Over the reference gust. Below the least height it falls on, as it does from twice that height."""
        terrain, shore = self.site.terrain, _km(self.site.shore_distance)
        least = 2 if self.site.annex == "UK" else self.zmin
        per_doubling = self._exposure(2 * least, 1, terrain, shore) / self._exposure(least, 1, terrain, shore)
        return math.sqrt(self._over_open_country(z) * per_doubling ** min(math.log2(z * _METERS / least), 0))

    def sway_factor(self, speed, hertz, height, across, along):
        """cscd by annex B."""
        h, b = height * _METERS, across * _METERS
        z = max(0.6 * h, self.zmin)
        log, c0 = math.log(z / self.z0), self._orography(z)
        basic = _PEAK_OVER_GUST * speed * _MPS / math.sqrt(self.open_country)
        mean, intensity = (
            0.19 * (self.z0 / 0.05) ** 0.07 * log * c0 * basic,
            self._turbulence_factor(self.z0) / c0 / log,
        )
        eddy = 300 * (z / 200) ** (0.67 + 0.05 * math.log(self.z0))
        background, reduced = 1 / (1 + 0.9 * ((b + h) / eddy) ** 0.63), hertz * eddy / mean
        etas = (4.6 * size * reduced / eddy for size in (h, b))
        rh, rb = (1 / eta + math.expm1(-2 * eta) / (2 * eta**2) if eta > 1e-6 else 1 for eta in etas)
        spectrum = 6.8 * reduced / (1 + 10.2 * reduced) ** (5 / 3)
        resonance = math.pi**2 / (2 * 2 * math.pi * self.damping) * spectrum * rh * rb
        root = math.sqrt(2 * math.log(600 * max(hertz * math.sqrt(resonance / (background + resonance)), 0.08)))
        peak = max(root + 0.6 / root, 3)
        return (1 + 2 * peak * intensity * math.sqrt(background + resonance)) / (1 + 7 * intensity)

    def on_face(self, panel, shares):
        """By sign case, the pressure on its gross area at these shares of its width from the end that takes more."""
        width, height, solid = panel.width, panel.height, 1 - panel.openness
        if panel.openness > 0.2:
            cf = np.interp(solid, (0, 0.3), (2.0, 1.6)) * (_end_factor(width, height, solid) if solid <= 0.5 else 1)
            mean = cf * solid * self.pressure(panel.top)
        elif panel.top - height >= height / 4 - 1e-9 or width <= height + 1e-9:
            mean = 1.8 * solid * self.pressure(panel.top - height / 2)
        else:
            zones = np.array([np.interp(width / height, (3, 5, 10), column) for column in _WALL.T])
            zones += (1.2 - zones) * panel.openness / 0.2
            along = zones[np.searchsorted((0.3, 2, 4), shares * width / height)] * self.pressure(panel.top)
            return {"A": np.full_like(shares, along.mean()), "B": along, "C": along}
        # A triangle over three quarters of the width has its resultant a quarter of the width off center.
        offset = mean * np.maximum(1 - shares / 0.75, 0) / 0.375
        return {"A": np.full_like(shares, mean), "B": offset, "C": offset}

    def lattice_cf(self, solidity):
        """Square, of round tubes: face-on, and the factor for corner-on."""
        face_on = np.interp(solidity, (0, 0.2, 0.35, 0.55, 1), (2.25, 1.85, 1.6, 1.4, 2.1))
        return face_on, np.interp(solidity, (0, 0.25, 0.5, 1), (2.4, 2.0, 1.9, 2.1)) / face_on

    def box_cf(self, across, along, height):
        section = np.interp(along / across, (0.2, 0.6, 0.7, 1, 2, 5, 10), (2.0, 2.35, 2.4, 2.1, 1.65, 1.0, 0.9))
        return section * _end_factor(across, height)

    def roof_height(self, roof):
        return roof.eave + roof.rise

    def roof_cases(self, roof):
        return list(product(("down", "up"), ("even", "windward", "leeward")))

    def roof_cn(self, roof, across, _, travelled, length, pattern):
        """At these distances from the windward edge. `across` is for wind up or down its slope."""
        (way, where), pitched = pattern, roof.shape == "pitched"
        pitches, *rows = _DUOPITCH if pitched else _MONOPITCH
        down, clear, blocked = (np.interp(roof.degrees, pitches, row) for row in rows)
        cf = down if way == "down" else min(clear, blocked) if roof.obstructed else clear
        windward = travelled < length / 2
        if where == "even":
            return np.full_like(travelled, cf)
        if pitched and across:
            return cf * (windward if where == "windward" else ~windward)
        return 2 * cf * windward


def _km(feet):
    return feet * _METERS / 1000 if feet else 0.1
