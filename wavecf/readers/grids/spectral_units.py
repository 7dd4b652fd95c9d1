"""The unit of a spectrum's density. It is a variance for each unit of frequency, and perhaps of direction too."""

import math
import re
import unicodedata
from dataclasses import dataclass
from typing import Self

from wavecf.errors import DataError

PER_DEGREE, PER_RADIAN = 1.0, math.pi / 180
"""How much of the unit of direction one degree is."""
_RADIANS_TWICE = re.compile(r"rad\w*(\*\*|\^)?-?2|rad.*rad")


@dataclass(frozen=True)
class DensityUnit:
    """A radian in it may be the direction's, or that of a frequency in radians a second."""

    text: str
    """In lower case, as in `m2 s rad-1`."""
    variable: str

    @classmethod
    def of(cls, spelt: str, variable: str) -> Self:
        with_words = re.sub("[°º˚]", "deg", spelt)
        return cls(unicodedata.normalize("NFKC", with_words).lower(), variable)

    @property
    def is_log10(self) -> bool:
        return "log10" in self.text

    def square_metres(self) -> float:
        """The m² in its unit of variance. Raises DataError for an energy."""
        if re.match(r"(j|joule)\b", self.text):
            statement = f"{self.variable} is in {self.text}, an energy and not a variance"
            raise DataError(statement, "write it as a variance, in m²/Hz")
        return 1e-4 if re.match(r"(log10\()?cm", self.text) else 1.0

    def directions_in_a_degree(self) -> float | None:
        """None if it does not say."""
        if "deg" in self.text:
            return PER_DEGREE
        return PER_RADIAN if "rad" in self.text else None

    def frequencies_in_a_hertz(self, *, has_directions: bool, axis_is_angular: bool) -> float:
        """How much of its unit of frequency one Hz is: 2π for radians a second, and otherwise 1."""
        if has_directions and "deg" not in self.text:  # one radian is the direction's
            names_angular_frequency = bool(_RADIANS_TWICE.search(self.text))
        else:
            names_angular_frequency = "rad" in self.text
        follows_the_axis = axis_is_angular and "hz" not in self.text
        return 2 * math.pi if names_angular_frequency or follows_the_axis else 1.0
