// CFAR_WORK is the length, in doubles, of the workspace of cfar_features_in.
enum { CFAR_N = @N@, CFAR_K = @K@, CFAR_WORK = CFAR_N * (CFAR_N + 5) };

// As cfar_features, in the caller's workspace of CFAR_WORK doubles. It takes no other memory.
int cfar_features_in(double *work, const cfar_complex *z, const cfar_complex *training,
                     const cfar_complex *v, double *beta, double *t)
{
    const long size = 2 * CFAR_N;
    const double *data = (const double *)training, *given[2] = { (const double *)z, (const double *)v };
    double *white[2] = { work + CFAR_WORK - 2 * size, work + CFAR_WORK - size };
    double scatter[2], energy[2], gain[2], residual = 0;

    if (!cfar_finite(given[0], size) || !cfar_finite(given[1], size) || !cfar_finite(data, size * CFAR_K))
        return -1;@LOAD@
    // Row by row: the Cholesky factor of the scatter matrix, and the conjugates of z and v whitened by it.
    for (int i = 0; i < CFAR_N; i++) {
        for (int j = 0; j <= i; j++) {
            cfar_dot(data + 2 * i, data + 2 * j, CFAR_K, size, scatter);@ESTIMATE@
            if (!cfar_factor(work, i, j, scatter))
                return -1;
        }
        cfar_whiten(white[0], given[0], work, i);
        cfar_whiten(white[1], given[1], work, i);
    }
    cfar_dot(white[1], white[1], CFAR_N, 2, energy);
    cfar_dot(white[0], white[1], CFAR_N, 2, gain);
    if (energy[0] == 0)
        return -1;
    gain[0] /= energy[0];
    gain[1] /= energy[0];
    for (long at = 0; at < size; at += 2) {
        const double re = white[0][at] - (gain[0] * white[1][at] - gain[1] * white[1][at + 1]);
        const double im = white[0][at + 1] - (gain[0] * white[1][at + 1] + gain[1] * white[1][at]);
        residual += re * re + im * im;
    }
    *beta = 1 / (1 + residual);
    *t = (gain[0] * gain[0] + gain[1] * gain[1]) * energy[0] * *beta;
    return cfar_finite(t, 1) ? 0 : -1;
}

// Computes the features. z and the steering vector v have CFAR_N elements, and training holds
// CFAR_K such vectors end to end. Returns 0, or -1 if the training data are singular, a sample is
// not finite, v is zero or memory runs out. Up to N = 64 its workspace is on the stack, and above
// that on the heap.
int cfar_features(const cfar_complex *z, const cfar_complex *training, const cfar_complex *v,
                  double *beta, double *t)
{
#if @N@ <= 64
    double work[CFAR_WORK];
    return cfar_features_in(work, z, training, v, beta, t);
#else
    double *work = (double *)malloc(CFAR_WORK * sizeof *work);
    const int status = work ? cfar_features_in(work, z, training, v, beta, t) : -1;
    free(work);
    return status;
#endif
}

// Returns 1 if the cell under test holds a target, 0 if not, and -1 where cfar_features does.
int cfar_detect(const cfar_complex *z, const cfar_complex *training, const cfar_complex *v)
{
    double beta, t;
    if (cfar_features(z, training, v, &beta, &t) != 0)
        return -1;
    return @DECISION@;
}

#ifdef __cplusplus
}
#endif
