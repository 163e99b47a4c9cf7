"""Python values to and from the server's JSON, in which NumPy arrays travel packed (see docs/rpc.md)."""

import binascii
import json
import math
import warnings
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Json = dict[str, Any]
Vector = NDArray[np.float64]

_DTYPES: dict[str, np.dtype[Any]] = {"float64": np.dtype("<f8"), "int32": np.dtype("<i4"), "uint8": np.dtype("u1")}
_DTYPE_NAMES = {dtype: name for name, dtype in _DTYPES.items()}


class LpaWarning(UserWarning):
    """Something in a file was ignored, changed or could not be written."""


def warn_of(messages: Iterable[str]) -> None:
    """Issues warnings at the line that called the caller."""
    for message in messages:
        warnings.warn(message, LpaWarning, stacklevel=3)


def encode(message: Json) -> bytes:
    """Returns a message as one line."""
    return (_ENCODER.encode(message) + "\n").encode()


def decode(line: bytes) -> Json:
    """Returns the message on a line, with packed arrays as NumPy arrays that the caller owns."""
    message: Json = _DECODER.decode(line.decode())
    return message


def to_scalar(value: Any) -> Any:
    """Spells out the numbers that JSON lacks. Whether a value suits its place is for the server to say."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, float) and not math.isfinite(value):
        return json.dumps(value)
    return value


def to_float(value: float | str | None) -> float:
    """Reads a number from the server, which spells out infinities and sends NaN as null."""
    return math.nan if value is None else float(value)


def _pack(value: object) -> Any:
    if isinstance(value, np.ndarray):
        array = np.ascontiguousarray(value, value.dtype.newbyteorder("<"))
        text = binascii.b2a_base64(array.data, newline=False).decode()
        return {"dtype": _DTYPE_NAMES[array.dtype], "base64": text}
    raise TypeError(f"Cannot use {value!r}: expected a number, a string or a boolean")


def _unpack(fields: Json) -> Any:
    if "base64" not in fields:
        return fields
    return np.frombuffer(bytearray(binascii.a2b_base64(fields["base64"])), _DTYPES[fields["dtype"]])


_ENCODER = json.JSONEncoder(separators=(",", ":"), allow_nan=False, check_circular=False, default=_pack)
_DECODER = json.JSONDecoder(object_hook=_unpack)
