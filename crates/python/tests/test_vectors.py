"""Features, decisions and pictures, against their definitions in NumPy."""

import numpy as np
import pytest

import cfar_plane
from cfar_plane import CfarError, CfarWarning


def by_definition(z, training, signal, interference=None):
    """`signal` has the shape (..., p, N)."""
    if interference is not None:
        basis = np.linalg.svd(interference)[2][len(interference) :].conj().T
        z, training, signal = z @ basis, training @ basis, signal @ basis
    inverse = np.linalg.inv(training.swapaxes(-1, -2) @ training.conj())
    white = inverse @ z[..., None]
    s1 = (z.conj() * white[..., 0]).sum(-1).real
    along = signal.conj() @ white
    s2 = (along.conj() * (np.linalg.inv(signal.conj() @ inverse @ signal.swapaxes(-1, -2)) @ along)).sum((-1, -2)).real
    return 1 / (1 + s1 - s2), s2 / (1 + s1 - s2)


@pytest.mark.parametrize(
    ("of_z", "of_training", "of_v"),
    [
        ((), (), ()),
        ((7,), (7,), ()),
        ((3, 5), (), ()),
        ((6, 1), (6, 1), (3,)),
        ((6,), (6,), (3, 1)),
        ((5,), (5,), (5,)),
        ((1, 3, 4), (3, 1), (2, 1, 4)),
        ((0,), (0,), ()),
        ((2, 1), (), (0,)),
    ],
)
def test_leading_axes_broadcast(noise, of_z, of_training, of_v):
    z, training, v = noise(*of_z, 3), noise(*of_training, 5, 3), noise(*of_v, 3)
    found, expected = cfar_plane.features(z, training, v), by_definition(z, training, v[..., None, :])
    assert np.shape(found) == np.shape(expected)
    np.testing.assert_allclose(found, expected, rtol=1e-9)


@pytest.mark.parametrize(("n", "k", "p", "q"), [(2, 2, 1, 0), (16, 16, 1, 0), (16, 4096, 1, 0), (9, 7, 3, 2)])
def test_sizes_and_subspaces(noise, n, k, p, q):
    z, training, signal, interference = noise(21, n), noise(21, k, n), noise(p, n), noise(q, n) if q else None
    v = signal if p > 1 else signal[0]
    beta, t = cfar_plane.features(z, training, v, signal_rank=p, interference=interference)
    np.testing.assert_allclose((beta, t), by_definition(z, training, signal, interference), rtol=1e-7)
    amf = cfar_plane.named("amf", n=n, k=k, pfa=0.3, signal_rank=p, interference_rank=q)
    np.testing.assert_array_equal(amf.detect(z, training, v, interference=interference), t > amf.threshold(beta))


@pytest.mark.parametrize(
    "change",
    [
        lambda it: it.astype(np.complex64),
        lambda it: it.astype(">c16"),
        lambda it: (100 * it.real).astype(np.int16),
        lambda it: np.repeat(it, 2, axis=-1)[..., ::2],
        lambda it: np.frombuffer(b"\0" + it.tobytes(), complex, offset=1).reshape(it.shape),
        np.asfortranarray,
        np.ndarray.tolist,
    ],
)
def test_any_dtype_and_layout_is_read(noise, change):
    arrays = [change(it) for it in (noise(2, 3, 4), noise(2, 3, 8, 4), noise(4))]
    z, training, v = (np.array(it, complex) for it in arrays)
    np.testing.assert_allclose(cfar_plane.features(*arrays), by_definition(z, training, v[None]), rtol=1e-9)


def test_bad_arrays_are_refused_by_name(noise, kelly):
    z, training, v = noise(3, 4), noise(3, 8, 4), noise(4)
    last = np.array([1, 1, 0])
    for arrays, words in [
        ((z, training.swapaxes(1, 2), v), r"training must have the shape \(..., K, 4\), but has \(3, 4, 8\)"),
        ((z, training, v[:3]), "v must have the shape"),
        ((1j, training, v), "z must have the shape"),
        ((z[:2], training, v), "do not broadcast"),
        ((z, training[:, :7], v), "is for k = 8, but these arrays have k = 7"),
        ((np.where(last[:, None], z, np.nan), training, v), r"at index \(2,\), a sample is NaN"),
        ((z, training * last[:, None, None], v), r"at index \(2,\), the training data are singular"),
        ((z, training, 0 * v), "steering vector is zero"),
        ((z.astype(str), training, v), "z must hold numbers"),
    ]:
        with pytest.raises(CfarError, match=words):
            kelly.detect(*arrays)
    with pytest.raises(CfarError, match="k must be at least 4, the vector length"):
        cfar_plane.features(z, training[:, :3], v)


@pytest.mark.parametrize(
    ("pulses", "channels", "settings"),
    [
        (4, 1, {}),
        (2, 2, {"spatial_frequency": 0.2}),
        (2, 2, {"along": "angle", "doppler": 0.2}),
        (1, 4, {}),
    ],
)
def test_a_picture_is_the_features_of_sliding_windows(noise, kelly, pulses, channels, settings):
    cube = noise(pulses, 60, channels)
    cube[:, 30] *= 30
    picture = kelly.picture(cube, filters=5, guard=1, stride=2, **settings)
    frequency = np.arange(5) / 5 - 0.5
    doppler, spatial = (0.2, frequency) if "along" in settings or pulses == 1 else (frequency, 0.2)
    phases = np.arange(pulses)[:, None, None] * doppler + np.arange(channels)[:, None] * spatial
    v = np.exp(2j * np.pi * phases).reshape(4, 5).T
    vectors, tested = cube.swapaxes(0, 1).reshape(60, 4), np.arange(8, 52)
    training = vectors[tested[:, None] + [-8, -6, -4, -2, 2, 4, 6, 8]]
    expected = np.zeros((2, 60, 5))
    expected[:, tested] = by_definition(vectors[tested, None], training[:, None], v[:, None])
    np.testing.assert_allclose((picture.beta, picture.t), expected, rtol=1e-7)
    np.testing.assert_allclose(picture.power, abs(vectors @ v.conj().T) ** 2 / 4)
    np.testing.assert_allclose(picture.frequency, frequency)
    np.testing.assert_array_equal(picture.detected, expected[1] > kelly.threshold(1))


def test_a_picture_says_what_it_could_not_test(noise):
    # Its curve lies under t̃ = 0 at β = 0.
    energy = cfar_plane.named("energy", n=4, k=8, pfa=1e-2)
    samples = noise(4, 60)
    samples[0, 30] = np.nan
    with pytest.warns(CfarWarning, match="36"):
        picture = energy.picture(samples)
    assert np.flatnonzero(picture.beta[:, 0] == 0).tolist() == [*range(4), *range(26, 35), *range(56, 60)]
    assert not picture.detected[picture.beta == 0].any()
    for cube, words in [
        (samples.T, "shape"),
        (samples[:, :8], "Too few cells"),
        (noise(2, 60, 2), "spatial_frequency"),
    ]:
        with pytest.raises(CfarError, match=words):
            energy.picture(cube)


def test_a_picture_warns_of_oversampled_range(noise, kelly):
    oversampled = np.repeat(noise(4, 200), 2, axis=1)
    with pytest.warns(CfarWarning, match="A stride of 2 with a guard of 1"):
        kelly.picture(oversampled)
    assert kelly.picture(oversampled, stride=2, guard=1).detected.mean() < 0.03


def test_a_picture_projects_out_known_interference(noise):
    detector = cfar_plane.named("kelly", n=8, k=16, pfa=1e-3, signal_rank=2, interference_rank=1)
    samples, tones = noise(8, 40), {"interference_dopplers": [0.3]}
    jammed = samples + 100 * np.exp(2j * np.pi * 0.3 * np.arange(8))[:, None] * noise(40)
    clean, found = (detector.picture(it, subspaces=tones) for it in (samples, jammed))
    assert clean.t[8:32].all()
    np.testing.assert_allclose(found.t, clean.t, rtol=1e-8)
    with pytest.raises(CfarError, match="interference_dopplers"):
        detector.picture(jammed)
