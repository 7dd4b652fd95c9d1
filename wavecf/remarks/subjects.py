"""The kinds of variable that a remark can concern, and that an analysis can use."""

from enum import Flag, auto


class Subject(Flag):
    """The last input keeps these numbers, so a new member goes after `OTHER`."""

    HEIGHT = auto()
    PERIOD = auto()
    DIRECTION = auto()
    DEPTH = auto()
    WIND = auto()
    CURRENT = auto()
    OTHER = auto()
    """What no analysis uses, such as the air's temperature."""

    WAVE_POWER = HEIGHT | PERIOD | DEPTH
    ALL = WAVE_POWER | DIRECTION | WIND | CURRENT | OTHER
