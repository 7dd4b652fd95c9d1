"""Options that may settle what a file leaves open. People paste them, so none is offered before it has been tried."""

from collections.abc import Sequence
from typing import NamedTuple

from wavecf.wording import Phrase, alternatives, in_a_row, option_phrase


class Option(NamedTuple):
    flag: str
    value: str


Remedy = tuple[Option, ...]
"""Options that are given together."""


class Untried(Phrase):
    """Advice whose remedies `hints.trials` has yet to try. Until one has passed, it reads as `otherwise`."""

    def __init__(
        self, remedies: Sequence[Remedy], offer: str, *, otherwise: str, is_a_choice: bool = False, **values: str
    ) -> None:
        """`offer` and `otherwise` are templates of the `values`; the first also has the field `options`.

        With `is_a_choice`, the user can tell which is right, and gets all that pass. Else one is offered only if it
        alone passes.
        """
        super().__init__(otherwise, **values)
        self.remedies = remedies
        self.offer = offer
        self.is_a_choice = is_a_choice


def offered(offer: str, remedies: Sequence[Remedy], **values: str) -> Phrase:
    typed = [in_a_row([option_phrase(*option) for option in remedy]) for remedy in remedies]
    return Phrase(offer, options=alternatives(typed), **values)
