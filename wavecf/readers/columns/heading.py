"""What a file says of one column or variable, in the same terms for every format."""

from dataclasses import KW_ONLY, dataclass


@dataclass(frozen=True)
class Heading:
    name: str
    _: KW_ONLY
    unit: str = ""
    """The one that is stated apart from the name: under it, above the header, or in an attribute."""
    standard_name: str = ""
    long_name: str = ""
    convention: str | None = None
    """How a direction is counted, if the file says so apart from the name; see `models.directions.coming_from`."""
    is_magnetic: bool = False
    """Whether a direction may be counted from magnetic north."""
    statistic: str | None = None
    """What it is over time, such as `mean` or `maximum`, if it is not the value at an instant."""
