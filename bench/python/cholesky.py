"""Prints the best time in seconds of OpenBLAS's Cholesky factorization, for a number of rounds and a matrix order."""

import sys
import time

import numpy as np
from scipy.linalg.lapack import dpotrf


def seconds(order: int) -> float:
    """Works in place, since `numpy.linalg.cholesky` would add the time of two copies."""
    matrix = np.asfortranarray(np.ones((order, order)) + np.eye(order))
    start = time.perf_counter()
    dpotrf(matrix, lower=True, clean=False, overwrite_a=True)
    return time.perf_counter() - start


if __name__ == "__main__":
    rounds, order = map(int, sys.argv[1:])
    print(min(seconds(order) for _ in range(rounds)))
