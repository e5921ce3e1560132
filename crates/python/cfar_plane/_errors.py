"""The package's exception and its warning."""

import warnings
from collections.abc import Iterable


class CfarError(ValueError):
    """A refusal, in the words of the page and the command line."""

    __module__ = "cfar_plane"

    kind: str
    """``invalid`` for bad input, ``infeasible`` if no detector does what is asked, or ``inaccurate``."""
    field: str | None
    """The study's field or the argument that is at fault, if it is a single one."""

    def __init__(self, message: str, kind: str = "invalid", field: str | None = None) -> None:
        super().__init__(message)
        self.kind = kind
        self.field = field


class CfarWarning(UserWarning):
    """Something that could lead to a wrong conclusion."""

    __module__ = "cfar_plane"


def warn_of(messages: Iterable[str]) -> None:
    """Warn at the line of the user's program. Only a public function may call this."""
    for message in messages:
        warnings.warn(message, CfarWarning, stacklevel=3)
