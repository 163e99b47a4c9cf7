"""Maps between Python's snake case and the server's camel case."""

import difflib
import functools
import re
from collections.abc import Collection, Iterable


@functools.cache
def camel_case(name: str) -> str:
    return re.sub(r"_([a-z])", lambda match: match[1].upper(), name)


@functools.cache
def snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z])[A-Z]", lambda match: f"_{match[0].lower()}", name)


def reject_unknown(names: Iterable[str], known: Collection[str], what: str) -> None:
    """Raises TypeError, as for a misspelt keyword argument, on the first name that is not known."""
    for name in names:
        if name not in known:
            raise TypeError(f"Unknown {what} {name!r}: {suggestion(name, known)}")


def suggestion(name: str, known: Collection[str]) -> str:
    nearest = difflib.get_close_matches(str(name), known, n=1)
    return f"did you mean {nearest[0]!r}?" if nearest else f"expected one of {', '.join(known)}"
