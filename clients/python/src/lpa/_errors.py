"""The server's errors as Python exceptions, which name fields as the user wrote them."""

from ._names import camel_case, snake_case
from ._options import OPTION_NAMES
from ._wire import Json


class ServerError(RuntimeError):
    """The solver's process died or failed. The next call starts a new one if need be."""


class InputError(ValueError):
    """The solver refused a call's input."""

    field: tuple[str | int, ...] | None = None
    """The path to the refused value, such as `("row_lower", 3)` or `("options", "time_limit")`, if there is one."""


_OTHER_TYPES: dict[str, type[Exception]] = {
    "out_of_memory": MemoryError,
    "out_of_order": RuntimeError,
    "too_many_handles": RuntimeError,
}


def error_from_wire(error: Json, params: Json) -> Exception:
    """Returns the exception for the error that answered a call with these parameters."""
    message, data = error["message"], error.get("data", {})
    if data.get("kind") not in ("invalid_input", "invalid_request"):
        return _OTHER_TYPES.get(data.get("kind"), ServerError)(message)
    path = data.get("field")
    if not path:  # The fault may lie between several of the fields that were sent.
        names = [name for record in params.values() if isinstance(record, dict) for name in record]
    elif path[0] == "options":  # The message may suggest other options.
        names = [*path, *map(camel_case, OPTION_NAMES)]
    else:
        names = path
    for name in {name for name in names if isinstance(name, str)}:
        message = message.replace(name, snake_case(name), 1)
    refusal = InputError(message.replace(" or null ", " or None ") if names else message)
    if path:
        refusal.field = tuple(snake_case(key) if isinstance(key, str) else key for key in path)
    return refusal
