import numpy as np

N = @N@
K = @K@


def cfar_detect(z, training, v):
    """Whether each cell under test holds a target.

    z has the shape (..., N) and training (..., K, N), with one training vector in each row.
    Their leading axes count the cells, and broadcast. v is a steering vector of N elements,
    or F of them in the shape (F, N). The result has the shape (...) or (..., F). For one cell
    and one steering vector it is a bool.
    """
    return _decide(*cfar_features(z, training, v))


def cfar_features(z, training, v):
    """The features (beta, t), shaped as the decisions are. Raises ValueError for singular training data."""
    z, training = _cells(z, training, np.size(v) > N)
    v = np.asarray(v, dtype=np.complex128)
    # For many cells, a single row is a bank of one filter.
    if v.size == N and (v.shape != (1, N) or (z.ndim, training.ndim) == (1, 2)):
        v = v.ravel()
    if v.shape[-1:] != (N,) or v.ndim > 2:
        raise ValueError(f"v needs {N} elements or the shape (F, {N}), but has the shape {v.shape}")
    if not np.isfinite(v).all() or not v.any(axis=-1).all():
        raise ValueError("a steering vector is not finite, or is zero")
    scatter = training.swapaxes(-1, -2) @ training.conj()@ESTIMATE@
    whiten = _whitener(scatter)
    z, bank = z[..., None, :] @ whiten, v.reshape(-1, N) @ whiten
    bank /= np.linalg.norm(bank, axis=-1, keepdims=True)
    along = np.sum(z * bank.conj(), axis=-1, keepdims=True)
    return _features(along, z - along * bank, v.shape[:-1])
