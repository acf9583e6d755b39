"""What a column's heading says it holds."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from wind.feeds.logs.speeds import fold, unit_named, unit_within

Kind = Literal["gust", "daily gust", "mean", "other"]

_GUST = r"gust|(?<![a-z])gst|b(?:ö|oe)e?n?(?![a-z])|rafale|racha|r[aá]faga|raffic|rajada|windsto|vindkast|windspitze"
_WIND = r"wind(?!ow)|speed|spd|sknt|anemo|velocity|geschwindigkeit|vitesse|(?<![a-z])(?:ws|wvel|vi?ento?|vind)(?![a-z])"
_HIGHEST = r"max|peak|(?<![a-z])hi(?:gh(?:est)?)?(?![a-z])|high(?:est)?wind|hispeed"
_NO_SPEED = (
    r"dir|drct|richt|bearing|heading|chill|cross|headwind|windrun|std|sigma|stdev|lull|minimum|(?<![\d ])min$|^min"
    r"|time|date|factor|flag|quality|count|limit|alarm|threshold|trigger|height|°|%"
    r"|(?<![a-z])(?:run|samp|samples|tx|sd|tm[xn]|low|deg|degt|degrees|qc|units?|(?<!\d )(?<!\d)(?<!\d-)min)(?![a-z])"
)
_TIME = (
    r"time|date|stamp|valid|epoch|utc|gmt|zeit|datum|fecha|hora|heure|tijd|(?<![a-z])(?:ts|dt|at|when|day|yy|year)\b"
)
_STATION = (
    r"(?:station|stn|site|location|device|sensor|probe|logger|anemometer|mast)[ _]?(?:id|name|code|no|number)?"
    r"|stid|icao"
)


@dataclass(frozen=True)
class Column:
    place: int
    name: str
    below: tuple[str, ...] = ()
    """What the rows between the name and the data say: a unit, or how the values were worked out."""

    @property
    def label(self) -> str:
        return self.name or f"column {self.place + 1}"

    @cached_property
    def key(self) -> str:
        return re.sub(r"[\W_]", "", fold(self.name))

    @cached_property
    def _words(self) -> str:
        """HOBO writes "quantity, unit, the owner's label", and the label may say anything."""
        name = re.sub(r"\((?:lgr|s-).*", "", fold(self.name))
        parts = name.split(",")
        return (",".join(parts[:2]) if len(parts) > 2 and unit_named(parts[1]) else name).replace("_", " ")

    @cached_property
    def unit(self) -> str | None:
        """None too where the name and the row beneath disagree."""
        stated = {unit_within(self._words) or unit_within(self.name), *map(unit_named, self.below)} - {None}
        return stated.pop() if len(stated) == 1 else None

    @cached_property
    def kind(self) -> Kind:
        words = " ".join((self._words, *(fold(cell) for cell in self.below if not unit_named(cell)))).strip()
        gust, highest = re.search(_GUST, words), re.search(_HIGHEST, words)
        windy = gust or re.search(_WIND, self._words) or self.unit or re.fullmatch(_HIGHEST, words)
        if not windy or re.search(_NO_SPEED, words):
            return "other"
        if gust or highest:
            return "daily gust" if re.search("daily|today|monthly", words) else "gust"
        return "other" if re.search("daily|monthly", words) else "mean"

    @property
    def names_time(self) -> bool:
        return bool(re.search(_TIME, self._words))

    @property
    def names_station(self) -> bool:
        return bool(re.fullmatch(_STATION, self._words))

    def answers_to(self, typed: str) -> bool:
        """Its name, with or without what follows in brackets or after a comma."""
        name = fold(self.name)
        return fold(typed) in (name, re.split(r" ?[(\[,]| - ", name)[0])
