"""SciPy's own result and warning classes, so that `isinstance` and warning filters work, or else stand-ins."""

try:
    from scipy.optimize import OptimizeResult, OptimizeWarning
except ImportError:
    from ._lpa import Record as OptimizeResult
    from ._wire import LpaWarning as OptimizeWarning

__all__ = ["OptimizeResult", "OptimizeWarning"]
