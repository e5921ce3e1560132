"""Batched NumPy baseline for the range-Doppler picture: picture.py N K CELLS FILTERS SECONDS.

It computes the features of every tested cell and filter and the power of every cell, in double precision as the
product does. Prints the milliseconds of two methods, each at its best batch size, as JSON.
"""

import json
import sys
import time

import numpy as np

n, k, cells, filters = map(int, sys.argv[1:5])
dwell = np.random.default_rng(1).standard_normal((cells + k, 2 * n)).view(complex)
bank = np.exp(2j * np.pi * np.outer(np.arange(n), np.arange(filters) / filters - 0.5))
offsets = np.r_[-(k // 2) : 0, 1 : k - k // 2 + 1]


def by_whitening(scatter, z):
    whiten = np.linalg.inv(np.linalg.cholesky(scatter))
    z, v = whiten @ z, whiten @ bank
    return (abs(z) ** 2).sum(1), abs(z.conj().transpose(0, 2, 1) @ v)[:, 0] ** 2 / (abs(v) ** 2).sum(1)


pairs = (bank.conj()[:, None] * bank).reshape(n * n, filters)


def by_inverse(scatter, z):
    inverse = np.linalg.inv(scatter)
    solved = (inverse @ z)[:, :, 0]
    s1 = (z[:, :, 0].conj() * solved).sum(1, keepdims=True).real
    return s1, abs(solved @ bank.conj()) ** 2 / (inverse.reshape(-1, n * n) @ pairs).real


def picture(method, batch):
    features = []
    for first in range(0, cells, batch):
        tested = k // 2 + np.arange(first, min(first + batch, cells))
        training = dwell[tested[:, None] + offsets]
        s1, s2 = method(training.transpose(0, 2, 1) @ training.conj(), dwell[tested, :, None])
        beta = 1 / (1 + s1 - s2)
        features.append((beta, s2 * beta))
    return np.concatenate(features, axis=1), abs(dwell @ bank.conj()) ** 2 / n


def seconds(method, batch, duration):
    """The median, as for the product."""
    times = []
    while sum(times) < duration:
        start = time.perf_counter()
        picture(method, batch)
        times.append(time.perf_counter() - start)
    return np.median(times)


assert np.allclose(picture(by_whitening, 64)[0], picture(by_inverse, 64)[0])
methods = {"whitening": by_whitening, "inverse": by_inverse}
best = {name: min(seconds(it, batch, float(sys.argv[5]) / 6) for batch in (16, 64, 256)) for name, it in methods.items()}
print(json.dumps({name: 1000 * value for name, value in best.items()}))
