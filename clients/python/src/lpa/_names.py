"""Maps between Python's snake case and the server's camel case."""

import difflib
import functools
import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager

from ._child import InputError

# The fields and options that the server's messages may name, and whose Python names differ.
_SERVER_NAMES = re.compile(
    r"\b(?:(?:row|col)(?:Lower|Upper|Names|Weights)|row(?:Duals|Activity)|reducedCosts|relativeGap"
    r"|absoluteGap|(?:time|iteration|node)Limit|(?:primal|dual)Tolerance)\b"
)


@functools.cache
def camel_case(name: str) -> str:
    return re.sub(r"_([a-z])", lambda match: match[1].upper(), name)


@functools.cache
def snake_case(name: str) -> str:
    return re.sub(r"[A-Z]", lambda match: f"_{match[0].lower()}", name)


def in_python_terms(message: str) -> str:
    """Makes a message of the server's name fields as the Python user wrote them."""
    return _SERVER_NAMES.sub(lambda match: snake_case(match[0]), message).replace(" or null for ", " or None for ")


@contextmanager
def python_names() -> Iterator[None]:
    """Puts the server's complaints in Python's terms."""
    try:
        yield
    except InputError as error:
        error.args = (in_python_terms(str(error)),)
        raise


def reject_unknown(names: Iterable[str], known: Collection[str], what: str) -> None:
    """Raises TypeError, as for a misspelt keyword argument, on the first name that is not known."""
    for name in names:
        if name not in known:
            raise TypeError(f"Unknown {what} {name!r}: {suggestion(name, known)}")


def suggestion(name: str, known: Collection[str]) -> str:
    nearest = difflib.get_close_matches(str(name), known, n=1)
    return f"did you mean {nearest[0]!r}?" if nearest else f"expected one of {', '.join(known)}"
