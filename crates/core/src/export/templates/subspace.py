import numpy as np

N = @N@
K = @K@
P = @P@
Q = @Q@


def cfar_detect(z, training, signal, interference=()):
    """Whether each cell under test holds a target.

    z has the shape (..., N) and training (..., K, N), with one training vector in each row.
    Their leading axes count the cells, and broadcast. The target lies in the span of the P rows
    of signal. F filters have the shape (F, P, N), or (F, N) if P is 1. The span of the Q rows of
    interference is projected out. The result has the shape (...) or (..., F). For one cell and
    one filter it is a bool.
    """
    return _decide(*cfar_features(z, training, signal, interference))


def cfar_features(z, training, signal, interference=()):
    """The features (beta, t), shaped as the decisions are. Raises ValueError for singular training data."""
    z, training = _cells(z, training, np.size(signal) > P * N)
    signal, interference = (np.asarray(x, dtype=np.complex128) for x in (signal, interference))
    interference = np.atleast_2d(interference) if interference.size else np.zeros((0, N))
    # For many cells, a single row is a bank of one filter.
    if P == 1 and signal.ndim == 2 and (len(signal), z.ndim, training.ndim) != (1, 1, 2):
        signal = signal[:, None]
    signal = np.atleast_2d(signal)
    if signal.shape[-2:] != (P, N) or signal.ndim > 3 or interference.shape != (Q, N):
        raise ValueError(f"signal needs the shape ({P}, {N}) or (F, {P}, {N}), and interference ({Q}, {N})")
    if not (np.isfinite(signal).all() and np.isfinite(interference).all()):
        raise ValueError("signal or interference is not finite")
    bank = signal.reshape(-1, P, N)
    both = np.concatenate([np.broadcast_to(interference, (len(bank), Q, N)), bank], axis=1)
    units, triangle = np.linalg.qr(both.swapaxes(1, 2))
    if not (abs(triangle.diagonal(0, 1, 2)) > 1e-6 * np.linalg.norm(both, axis=2)).all():
        raise ValueError("the rows of signal and interference are linearly dependent")
    inside = units[0, :, :Q] @ units[0, :, :Q].conj().T
    z, training = (x - x @ inside.T for x in (z, training))
    scatter = training.swapaxes(-1, -2) @ training.conj()@ESTIMATE@
    # Filling the dimensions that were projected out gives it an inverse, and changes no feature.
    whiten = _whitener(scatter + _trace(scatter) / N * inside)[..., None, :, :]
    z, bases = z[..., None, None, :] @ whiten, np.linalg.qr(whiten.swapaxes(-1, -2) @ units[..., Q:])[0]
    along = z @ bases.conj()
    across = z - along @ bases.swapaxes(-1, -2)
    return _features(along[..., 0, :], across[..., 0, :], signal.shape[:-2])
