

@FUNCTIONS@

def _cells(z, training, is_bank):
    z, training = (np.asarray(x, dtype=np.complex128) for x in (z, training))
    # For a bank of filters, a single row is a batch of one cell.
    if z.size == N and training.ndim == 2 and not (is_bank and z.shape[-1] == N):
        z = z.ravel()
    is_paired = all(a == b or 1 in (a, b) for a, b in zip(z.shape[-2::-1], training.shape[-3::-1]))
    if z.shape[-1:] != (N,) or training.shape[-2:] != (K, N) or not is_paired:
        raise ValueError(
            f"z needs the shape (..., {N}) and training (..., {K}, {N}), but they have {z.shape} and {training.shape}"
        )
    if not (np.isfinite(z).all() and np.isfinite(training).all()):
        raise ValueError("a sample is not finite")
    return z, training


def _trace(scatter):
    return scatter.trace(0, -2, -1).real[..., None, None]


def _whitener(scatter):
    """For each scatter matrix, the matrix that whitens row vectors: one Cholesky factoring serves every filter."""
    try:
        factor = np.linalg.cholesky(scatter)
    except np.linalg.LinAlgError:
        factor = np.zeros_like(scatter)
    if not (factor.diagonal(0, -2, -1).real ** 2 > 1e-14 * scatter.diagonal(0, -2, -1).real).all():
        cell = np.unravel_index(np.argmax(np.linalg.cond(np.nan_to_num(scatter))), scatter.shape[:-2])
        raise ValueError("the training data are singular" + (f" at the index {[int(i) for i in cell]}" if cell else ""))
    return np.linalg.inv(factor).swapaxes(-1, -2)


def _features(along, across, filters):
    """(beta, t) from the parts of the whitened cells along each filter and across it."""
    beta = 1.0 / (1.0 + np.linalg.norm(across, axis=-1) ** 2)
    t = np.linalg.norm(along, axis=-1) ** 2 * beta
    return tuple(x.reshape(x.shape[:-1] + filters)[()] for x in (beta, t))


def _decide(beta, t):
    detected = @DECISION@
    return detected if detected.ndim else bool(detected)
