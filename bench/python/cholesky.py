"""Prints the best time in seconds of NumPy's Cholesky factorization, for a number of rounds and a matrix order."""

import sys
import timeit

import numpy as np


def best_seconds(rounds: int, order: int) -> float:
    matrix = np.asfortranarray(np.ones((order, order)) + np.eye(order))
    return min(timeit.repeat(lambda: np.linalg.cholesky(matrix), number=1, repeat=rounds))


if __name__ == "__main__":
    print(best_seconds(int(sys.argv[1]), int(sys.argv[2])))
