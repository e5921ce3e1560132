THRESHOLD = @THRESHOLD@


@np.errstate(all="ignore")
def cfar_statistic(beta, t):
    """The statistic. s1 and s2 are for S as a sum over the training vectors, not a mean."""
    beta, t = np.asarray(beta, dtype=np.float64), np.asarray(t, dtype=np.float64)
    residual = (1.0 - beta) / beta  # s1 - s2
    s2 = t / beta
    s1 = s2 + residual
    return np.full(s2.shape, @STATISTIC@)[()]


def cfar_threshold(beta):
    """The decision boundary f(beta), by bisection: -1 where it always detects, inf where never."""
    low, high = @LEAST@, @MOST@
    always = cfar_statistic(beta, low) > THRESHOLD
    for _ in range(64):
        middle = np.sqrt(low * high)
        is_under = cfar_statistic(beta, middle) <= THRESHOLD
        low, high = np.where(is_under, middle, low), np.where(is_under, high, middle)
    return np.where(always, -1.0, np.where(high < 0.5 * @MOST@, high, np.inf))[()]
