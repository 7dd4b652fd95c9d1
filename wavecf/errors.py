"""The errors that wavecf raises on purpose."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Self

from wavecf.wording import Audience, Message, Phrase


class WavecfError(Exception):
    """A failure with a known cause, which the message names."""

    def __init__(self, statement: str | Phrase | Message = "", advice: str | Phrase | None = None) -> None:
        self.message = statement if isinstance(statement, Message) else Message(statement, advice)
        super().__init__(self.message.worded(Audience.PYTHON))

    def within(self, context: str) -> Self:
        """The same error, with what it concerns, such as a file's name, put before it."""
        return type(self)(self.message.within(context))


class DataError(WavecfError):
    """The data cannot be read, or cannot support what was asked. Exit status 1."""


class NotARecordError(DataError):
    """A file holds something other than a time series; in a folder it is passed over."""


class EmptyError(NotARecordError):
    """A file holds nothing."""


class NoFitError(DataError):
    """A model could not be fitted; what does not depend on it can still be shown."""


class OptionError(WavecfError, ValueError):
    """The call itself is wrong. Exit status 2."""


class WavecfWarning(UserWarning):
    """A caveat on a result of the Python API."""


def advice_to_install(extra: str) -> str:
    """pip then adds the extra to the wavecf that is installed, wherever that came from."""
    return f'install the extra with: pip install "wavecf[{extra}]"'


@contextmanager
def naming(label: str) -> Iterator[None]:
    """Puts the file's name before the cause of any failure."""
    try:
        yield
    except DataError as error:
        raise error.within(label) from error
    except OSError as error:
        raise DataError(str(error.strerror or error)).within(label) from error
