// CFAR_WORK is the length, in doubles, of the workspace of cfar_features_in.
enum { CFAR_N = @N@, CFAR_K = @K@, CFAR_P = @P@, CFAR_Q = @Q@ };
enum { CFAR_WORK = CFAR_N * (2 * (CFAR_Q + 1 + CFAR_P + CFAR_K) + CFAR_N + 1) };

// Takes from x its parts along count orthonormal vectors, and returns their energy.
static double cfar_remove(double *x, const double *units, int count)
{
    double along[2], energy = 0;
    for (int which = 0; which < count; which++, units += 2 * CFAR_N) {
        cfar_dot(x, units, CFAR_N, 2, along);
        for (int at = 0; at < 2 * CFAR_N; at += 2) {
            x[at] -= along[0] * units[at] - along[1] * units[at + 1];
            x[at + 1] -= along[0] * units[at + 1] + along[1] * units[at];
        }
        energy += along[0] * along[0] + along[1] * along[1];
    }
    return energy;
}

// Makes count vectors orthonormal, by Gram-Schmidt twice over. Returns 0 if they are linearly dependent.
static int cfar_orthonormalize(double *vectors, int count)
{
    for (int which = 0; which < count; which++) {
        double *x = vectors + 2 * CFAR_N * which, left[2];
        const double removed = cfar_remove(x, vectors, which);
        cfar_remove(x, vectors, which);
        cfar_dot(x, x, CFAR_N, 2, left);
        if (left[0] <= 1e-12 * removed)
            return 0;
        for (int at = 0; at < 2 * CFAR_N; at++)
            x[at] /= sqrt(left[0]);
    }
    return 1;
}

// As cfar_features, in the caller's workspace of CFAR_WORK doubles. It takes no other memory.
int cfar_features_in(double *work, const cfar_complex *z, const cfar_complex *training,
                     const cfar_complex *signal, const cfar_complex *interference, double *beta, double *t)
{
    const long size = 2 * CFAR_N;
    double *jam = work, *basis = jam + CFAR_Q * size, *cell = basis + CFAR_P * size;
    double *data = cell + size, *factor = data + CFAR_K * size;
    double scatter[2], known[2], residual[2];

#if @Q@ > 0
    memcpy(jam, interference, CFAR_Q * size * sizeof *work);
#else
    (void)interference;
#endif
    memcpy(basis, signal, CFAR_P * size * sizeof *work);
    memcpy(cell, z, size * sizeof *work);
    memcpy(data, training, CFAR_K * size * sizeof *work);
    if (!cfar_finite(work, factor - work) || !cfar_orthonormalize(jam, CFAR_Q + CFAR_P))
        return -1;
    for (double *x = cell; x < factor; x += size)
        cfar_remove(x, jam, CFAR_Q);
    cfar_dot(data, data, CFAR_N * CFAR_K, 2, scatter);
    const double level = scatter[0] / CFAR_N;@LOAD@
    // Row by row: the Cholesky factor of the scatter matrix, and the signal and z whitened by it, as conjugates.
    for (int i = 0; i < CFAR_N; i++) {
        for (int j = 0; j <= i; j++) {
            cfar_dot(data + 2 * i, data + 2 * j, CFAR_K, size, scatter);@ESTIMATE@
            // Filling the dimensions that were projected out gives it an inverse, and changes no feature.
            cfar_dot(jam + 2 * i, jam + 2 * j, CFAR_Q, size, known);
            scatter[0] += level * known[0];
            scatter[1] += level * known[1];
            if (!cfar_factor(factor, i, j, scatter))
                return -1;
        }
        for (double *x = basis; x < data; x += size)
            cfar_whiten(x, x, factor, i);
    }
    if (!cfar_orthonormalize(basis, CFAR_P))
        return -1;
    const double s2 = cfar_remove(cell, basis, CFAR_P);
    cfar_dot(cell, cell, CFAR_N, 2, residual);
    *beta = 1 / (1 + residual[0]);
    *t = s2 * *beta;
    return cfar_finite(t, 1) ? 0 : -1;
}

// Computes the features. z has CFAR_N elements. training holds CFAR_K such vectors end to end, signal the
// CFAR_P that span the target, and interference the CFAR_Q that are projected out; with none it may be NULL.
// Returns 0, or -1 if the training data are singular, a sample is not finite, the vectors of signal and
// interference are linearly dependent or memory runs out. A workspace of up to 32 KB is on the stack, and
// a larger one on the heap.
int cfar_features(const cfar_complex *z, const cfar_complex *training, const cfar_complex *signal,
                  const cfar_complex *interference, double *beta, double *t)
{
#if @N@ * (2 * (@Q@ + 1 + @P@ + @K@) + @N@ + 1) <= 4096
    double work[CFAR_WORK];
    return cfar_features_in(work, z, training, signal, interference, beta, t);
#else
    double *work = (double *)malloc(CFAR_WORK * sizeof *work);
    const int status = work ? cfar_features_in(work, z, training, signal, interference, beta, t) : -1;
    free(work);
    return status;
#endif
}

// Returns 1 if the cell under test holds a target, 0 if not, and -1 where cfar_features does.
int cfar_detect(const cfar_complex *z, const cfar_complex *training, const cfar_complex *signal,
                const cfar_complex *interference)
{
    double beta, t;
    if (cfar_features(z, training, signal, interference, &beta, &t) != 0)
        return -1;
    return @DECISION@;
}

#ifdef __cplusplus
}
#endif
