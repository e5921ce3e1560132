"""Checks that the exported module in the working folder gives a batch what it gives each cell and filter alone."""

import runpy

import numpy as np

module = runpy.run_path("cfar_detect.py")
detect, features, threshold = (module[f"cfar_{name}"] for name in ("detect", "features", "threshold"))
N, K, P, Q = (module.get(name) for name in "NKPQ")
random = np.random.default_rng(1)


def draw(*shape):
    return random.normal(size=shape) + 1j * random.normal(size=shape)


def refusal(*arguments):
    try:
        detect(*arguments)
    except ValueError as error:
        return str(error)
    return ""


one_filter = (P, N) if P and P > 1 else (N,)
rest = [draw(Q, N)] if Q else []
cases = [((N,), N, False), ((1,), 1, False), ((2, 3), P or 2, False), ((N,), 1, True), ((1,), 2, True), ((), N, False)]
for cells, filters, is_shared in cases:
    z, bank = draw(*cells, N) * 10 ** random.uniform(0, 2, (*cells, 1)), draw(filters, *one_filter)
    training = draw(K, N) if is_shared else draw(*cells, K, N)
    detected, (beta, t) = detect(z, training, bank, *rest), features(z, training, bank, *rest)
    assert detected.shape == beta.shape == t.shape == threshold(beta).shape == (*cells, filters)
    first = detect(z, training, bank[0], *rest)
    assert np.array_equal(first, detected[0, 0] if is_shared and cells == (1,) else detected[..., 0])
    for at in np.ndindex(detected.shape):
        alone = (z[at[:-1]], training if is_shared else training[at[:-1]], bank[at[-1]], *rest)
        assert detect(*alone) is bool(detected[at])
        assert np.allclose(features(*alone), (beta[at], t[at]), rtol=1e-8, atol=0)
    assert np.allclose(threshold(beta).flat[-1], threshold(beta.flat[-1]), rtol=1e-8)

# One cell and one filter give plain numbers, however their vectors are shaped.
z, training, v = draw(N), draw(K, N), draw(*one_filter)
for shape in [(N,), (1, N), (N, 1)]:
    given = (z.reshape(shape), training, v if P else v.reshape(shape), *rest)
    assert type(detect(*given)) is bool and all(isinstance(x, float) for x in features(*given))
assert isinstance(threshold(0.5), float)

training = draw(3, K, N)
assert "shape" in refusal(draw(2, N), training, v, *rest)
assert "shape" in refusal(draw(3, N), training, draw(2, N + 1), *rest)
training[1] = 0
assert "singular at the index [1]" in refusal(draw(3, N), training, v, *rest)
