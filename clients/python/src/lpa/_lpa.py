"""The calls of GALAHAD's LPA manual (see docs/galahad.md)."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import to_vector
from ._child import Child
from ._files import Source, load, write_whole
from ._options import to_setting
from ._problem import to_number
from ._session import Session
from ._wire import LOGGER, Json, LpaWarning, to_float, to_scalar, warn_of

if TYPE_CHECKING:
    from typing_extensions import Self

Bounds = ArrayLike | list[float | None]

# GALAHAD's status for a file that could not be written.
_FILE_FAILED = -22
# JSON does not tell 1.0 from 1 and spells out infinity, so the real-valued controls are named.
_REAL_CONTROLS = frozenset(
    {
        "infinity",
        "tol_data",
        "feas_tol",
        "relative_pivot_tolerance",
        "growth_limit",
        "zero_tolerance",
        "change_tolerance",
        "identical_bounds_tol",
        "cpu_time_limit",
        "clock_time_limit",
    }
)


class Record(dict[str, Any]):
    """A dict whose items can also be read and set as attributes, like the fields of a C struct."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"No field {name!r}: the fields are {', '.join(self)}") from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value


class _LpaSession(Session):
    """Keeps what a new server needs: the parameters of the last import, and the controls as the server has them."""

    def __init__(self) -> None:
        self.imported: Json | None = None
        self.control: Json = {}
        self.defaults: Json = {}
        super().__init__("terminate", "Lpa")

    def _create(self, child: Child) -> int:
        answer = child.call("initialize", {})
        self.defaults = answer["control"]
        return int(answer["handle"])

    def _restore(self, child: Child, handle: int) -> None:
        if self.imported:
            child.call("import", {"handle": handle, **self.imported})
        if self.control:
            child.call("reset_control", {"handle": handle, "control": _control_to_wire(self.control)})

    def close(self) -> None:
        super().close()
        self.imported = None


class Lpa:
    """The manual's `initialize`: a handle on which to import a structure once and solve it with any number of values.

    What the manual reports as a status is returned, with a `message`. A bad control raises `ValueError`, and a call out
    of order `RuntimeError`. Lines of the log go to `on_log`, or else to the logger "lpa". Generated files go to
    `on_file`, as records of `name` and `text`, or else to the disk.
    """

    def __init__(
        self, *, on_log: Callable[[str], object] | None = None, on_file: Callable[[Record], object] | None = None
    ) -> None:
        self._on_log = on_log or (lambda line: LOGGER.info("%s", line))
        self._on_file = on_file or (lambda file: write_whole(file.name, file.text.encode()))
        self._session = _LpaSession()
        self._qplib_failed = False
        self.control = Record()
        """The controls in force. A change made here acts from the next call on."""
        self._adopt(self._session.defaults)

    def read_specfile(self, source: Source = "RUNLPA.SPC") -> Record:
        """Sets the controls that a specfile names, and returns `control` and `warnings`.

        `source` is a path, an open file, bytes, or a string with a line break in it.
        """
        content, _ = load(source)
        self._send_control()
        answer = self._session.call("read_specfile", content)
        control = self._adopt(answer["control"])
        warn_of(answer["warnings"])
        return Record(answer, control=control)

    def import_(
        self,
        n: int,
        m: int,
        A_type: str,
        A_ne: int | None = None,
        A_row: ArrayLike | None = None,
        A_col: ArrayLike | None = None,
        A_ptr: ArrayLike | None = None,
        control: Mapping[str, Any] | None = None,
    ) -> Record:
        """Takes the sizes and the pattern of A, and returns `status` and `message`."""
        sizes = {"n": to_scalar(n), "m": to_scalar(m), "A_type": A_type, "A_ne": to_scalar(A_ne)}
        pattern = {name: array.copy() for name, array in _vectors(A_row=A_row, A_col=A_col, A_ptr=A_ptr).items()}
        self._send_control(control)
        self._qplib_failed = False
        answer = Record(self._session.call("import", sizes | pattern, self._listen))
        if answer.status == 0:
            self._session.imported = {**sizes, **pattern, "control": _control_to_wire(self._session.control)}
        return answer

    def reset_control(self, control: Mapping[str, Any]) -> Record:
        """Changes the controls given, and returns `status`, `message` and the whole `control`."""
        answer = self._session.call("reset_control", {"control": _control_to_wire({**self.control, **control})})
        return Record(answer, control=self._adopt(answer["control"]))

    def solve_lp(
        self,
        *,
        g: ArrayLike,
        f: float = 0.0,
        A_val: ArrayLike,
        c_l: Bounds,
        c_u: Bounds,
        x_l: Bounds,
        x_u: Bounds,
        x_stat: ArrayLike | None = None,
        c_stat: ArrayLike | None = None,
        x: ArrayLike | None = None,
        y: ArrayLike | None = None,
        z: ArrayLike | None = None,
        n: int | None = None,
        m: int | None = None,
        a_ne: int | None = None,
    ) -> Record:
        """Solves the imported structure with these values, which it does not change.

        Returns `status`, `outcome`, `message`, `obj`, `x`, `c`, `y`, `z`, `x_stat`, `c_stat`, `farkas`, `ray` and
        `files`, with None for arrays that do not apply.
        """
        params = {
            **_vectors(g=g, A_val=A_val, x_stat=x_stat, c_stat=c_stat, x=x, y=y, z=z),
            **_vectors(-math.inf, c_l=c_l, x_l=x_l),
            **_vectors(math.inf, c_u=c_u, x_u=x_u),
            **{"f": to_number(f, "f"), "n": to_scalar(n), "m": to_scalar(m), "a_ne": to_scalar(a_ne), "packed": True},
        }
        self._send_control()
        self._qplib_failed = False
        answer = self._session.call("solve_lp", params, self._listen)
        files = [Record(file) for file in answer["files"]]
        self._deliver(files)
        return Record(answer, obj=to_float(answer["obj"]), files=files)

    def information(self) -> Record:
        """Returns the inform record of the last import or solve."""
        inform = Record(self._session.call("information", {}))
        inform.obj, inform.primal_infeasibility = to_float(inform.obj), to_float(inform.primal_infeasibility)
        inform.RINFO = np.array([to_float(value) for value in inform.RINFO])
        inform.time = Record({name: float(seconds) for name, seconds in inform.time.items()})
        inform.rpd_inform = Record(inform.rpd_inform)
        if self._qplib_failed:
            inform.rpd_inform.status = _FILE_FAILED
        return inform

    def terminate(self) -> Record:
        """Frees the handle, and returns its last inform record. Any later call raises."""
        inform = self.information()
        self._session.close()
        return inform

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._session.close()

    def _listen(self, _method: str, params: Json) -> None:
        self._on_log(params["text"])

    def _send_control(self, changes: Mapping[str, Any] | None = None) -> None:
        if changes or self.control != self._session.control:
            self.reset_control(changes or {})

    def _adopt(self, wire: Json) -> Record:
        """Takes the server's controls as ours, and returns a copy of them."""
        self._session.control = {
            name: float(value) if name in _REAL_CONTROLS else value for name, value in wire.items()
        }
        self.control.update(self._session.control)
        return Record(self._session.control)

    def _deliver(self, files: list[Record]) -> None:
        """As in GALAHAD, a file that cannot be written does not cost the caller the solve."""
        for file in files:
            try:
                self._on_file(file)
            except OSError as error:
                # The QPLIB file comes last.
                self._qplib_failed = self.control["generate_qplib_file"] and file is files[-1]
                warnings.warn(f"Cannot write the generated file: {error}", LpaWarning, stacklevel=3)


def _vectors(missing: float = math.nan, /, **arrays: object) -> Json:
    """Indices go as reals too, so that the server sees a bad one as it is and answers with the manual's status."""
    return {name: to_vector(values, name, missing) for name, values in arrays.items() if values is not None}


def _control_to_wire(control: Mapping[str, Any]) -> Json:
    return {name: to_setting(value, f"control {name!r}") for name, value in control.items()}
