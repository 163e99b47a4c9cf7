"""Reads and writes files for the server, which has no permission to."""

import os
import shutil
import uuid
from pathlib import Path
from typing import IO, Any

import numpy as np

from ._wire import Json

FilePath = str | os.PathLike[str]
Source = FilePath | bytes | IO[Any]
"""A path, an open file, or the content itself: bytes, or a string with a line break in it."""

# Longer text goes as bytes, which can cross in pieces.
_LONGEST_TEXT = 10_000_000


def load(source: Source) -> tuple[Json, str | None]:
    """Returns the `text` or `bytes` parameter for a source, and its file's name if it has one."""
    content: object = source
    name = None
    if isinstance(source, os.PathLike) or (isinstance(source, str) and source and "\n" not in source):
        content, name = Path(source).read_bytes(), Path(source).name
    elif hasattr(source, "read"):
        content = source.read()
    if isinstance(content, str):
        if len(content) <= _LONGEST_TEXT:
            return {"text": content}, name
        content = content.encode()
    if isinstance(content, bytes | bytearray | memoryview):
        return {"bytes": np.frombuffer(content, np.uint8)}, name
    raise TypeError(f"Cannot read {source!r}: expected a path, an open file, bytes or text")


def write_whole(path: FilePath, content: bytes) -> None:
    """Replaces a file in one step, so that it is never seen, or left, half written."""
    if Path(path).exists() and not Path(path).is_file():
        Path(path).write_bytes(content)  # A pipe or a device must not be replaced.
        return
    target = Path(path).resolve()
    draft = target.with_name(f".lpa-{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        if draft.exists():
            draft.unlink()
