"""Arrays that are too long for one message, which go to the server in pieces (see docs/rpc.md)."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ._wire import DTYPE_NAMES, Json, narrowest

Call = Callable[[str, Json], Any]

# The server holds a message several times over while it decodes it, and collects those copies late. So arrays with more
# bytes than this go apart from their message, in pieces of this size.
PIECE_BYTES = 4_000_000


def send_long_arrays(value: Any, call: Call) -> Any:
    """Returns parameters in which each long array has been replaced by a handle of its copy in the server."""
    if isinstance(value, dict):
        return {key: send_long_arrays(item, call) for key, item in value.items()}
    if not isinstance(value, np.ndarray) or (value := narrowest(value)).nbytes <= PIECE_BYTES:
        return value
    content = np.ascontiguousarray(value, value.dtype.newbyteorder("<")).view(np.uint8)
    handle = call("bytes.create", {"length": len(content)})["handle"]
    for offset in range(0, len(content), PIECE_BYTES):
        call("bytes.write", {"handle": handle, "offset": offset, "bytes": content[offset : offset + PIECE_BYTES]})
    return {"dtype": DTYPE_NAMES[value.itemsize], "held": handle}
