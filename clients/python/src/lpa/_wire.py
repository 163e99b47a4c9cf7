"""Python values to and from the server's JSON, in which NumPy arrays travel packed (see docs/rpc.md)."""

import binascii
import json
import logging
import math
import warnings
from collections.abc import Callable, Iterable
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

Json = dict[str, Any]
Vector = NDArray[np.float64]
Listener = Callable[[str, Json], None]
"""Takes the method and parameters of each notification that a call causes."""

LOGGER = logging.getLogger("lpa")

DTYPES: dict[str, np.dtype[Any]] = {"float64": np.dtype("<f8"), "int32": np.dtype("<i4"), "uint8": np.dtype("u1")}
DTYPE_NAMES = {dtype.itemsize: name for name, dtype in DTYPES.items()}
# No JSON string can contain this, as its quotes would be escaped.
_PAYLOAD_KEY = b'"base64":"'
# For shorter arrays, the search for a smaller type costs more than it saves.
_WORTH_NARROWING = 2000
# The most bytes of arrays in one message. As base64 they are a third more, and the server takes 500 million.
MOST_ARRAY_BYTES = 300_000_000


class LpaWarning(UserWarning):
    """Something in a file was ignored, changed or could not be written."""


def warn_of(messages: Iterable[str]) -> None:
    """Issues warnings at the line that called the caller."""
    for message in messages:
        warnings.warn(message, LpaWarning, stacklevel=3)


class _HasArrays(Exception):
    """Ends an attempt to encode a message as plain JSON."""


class TooLongError(ValueError):
    """A message's arrays must be sent apart from it."""


def encode(message: Json, most_array_bytes: int = MOST_ARRAY_BYTES) -> bytes:
    """Returns a message as one line, or raises `TooLongError` if its arrays have more bytes than that."""
    try:
        return (_PLAIN_ENCODER.encode(message) + "\n").encode()
    except _HasArrays:
        return _encode_with_arrays(message, most_array_bytes)


def _give_up(_value: object) -> NoReturn:
    raise _HasArrays


def _encode_with_arrays(message: Json, most_bytes: int) -> bytes:
    """Base64 needs no escaping, so it is spliced in after the JSON encoder has run."""
    payloads: list[bytes] = []
    size = 0

    def pack(value: object) -> Json:
        nonlocal size
        if not isinstance(value, np.ndarray):
            raise TypeError(f"Cannot use {value!r}: expected a number, a string or a boolean")
        array = narrowest(value)
        if (size := size + array.nbytes) > most_bytes:
            raise TooLongError(f"Cannot send more than {most_bytes} bytes of rows or edits in one call")
        little_endian = np.ascontiguousarray(array, array.dtype.newbyteorder("<"))
        payloads.append(binascii.b2a_base64(little_endian.data, newline=False))
        return {"dtype": DTYPE_NAMES[array.itemsize], "base64": ""}

    outline = json.dumps(message, separators=(",", ":"), allow_nan=False, check_circular=False, default=pack)
    first, *rest = outline.encode().split(_PAYLOAD_KEY, len(payloads))
    pieces = [first]
    for payload, text in zip(payloads, rest, strict=True):
        pieces += (_PAYLOAD_KEY, payload, text)
    return b"".join((*pieces, b"\n"))


def decode(line: bytes, arrays: list[NDArray[Any]]) -> Json:
    """Returns the message on a line, with each array of a result in the place that refers to it."""
    message: Json = _DECODER.decode(line.decode())
    if arrays and "result" in message:
        _put_arrays(message, arrays)
    return message


def _put_arrays(record: Json, arrays: list[NDArray[Any]]) -> None:
    for key, value in record.items():
        if type(value) is dict:
            if "array" in value:
                record[key] = arrays[value["array"]]
            else:
                _put_arrays(value, arrays)


def to_scalar(value: Any) -> Any:
    """Spells out the numbers that JSON lacks. Whether a value suits its place is for the server to say."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, float) and not math.isfinite(value):
        return "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
    return value


def to_float(value: float | str | None) -> float:
    """Reads a number from the server, which spells out infinities and sends NaN as null."""
    return math.nan if value is None else float(value)


def narrowest(array: NDArray[Any]) -> NDArray[Any]:
    """Returns the same numbers in the smallest type that holds them exactly. Real models are full of whole numbers."""
    if array.size < _WORTH_NARROWING or array.itemsize == 1:
        return array
    least, most = array.min(), array.max()
    for dtype in (np.uint8, np.int32):
        limits = np.iinfo(dtype)
        if limits.min <= least and most <= limits.max:
            narrow = array.astype(dtype, copy=False)
            return narrow if array.dtype.kind != "f" or np.array_equal(narrow, array) else array
    return array


_PLAIN_ENCODER = json.JSONEncoder(separators=(",", ":"), allow_nan=False, check_circular=False, default=_give_up)
_DECODER = json.JSONDecoder()
