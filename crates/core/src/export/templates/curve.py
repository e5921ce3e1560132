@np.errstate(all="ignore")
def cfar_threshold(beta):
    """The decision boundary f(beta), for a number or an array."""
    beta = np.asarray(beta, dtype=np.float64)
    @THRESHOLD@
    return f[()]
