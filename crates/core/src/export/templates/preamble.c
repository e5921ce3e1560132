// This file builds as C99 and as C++. A complex number is its real part and then its imaginary part.
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#if defined(__cplusplus)
#include <complex>
typedef std::complex<double> cfar_complex;
#elif defined(_MSC_VER) || defined(__STDC_NO_COMPLEX__) || defined(CFAR_NO_COMPLEX)
typedef struct { double re, im; } cfar_complex;
#else
#include <complex.h>
typedef double complex cfar_complex;
#endif

#ifdef __cplusplus
extern "C" {
#endif

@FUNCTIONS@
// Whether count doubles are all finite. It tests their bits, because -Ofast takes isfinite to be true.
static int cfar_finite(const double *x, long count)
{
    for (long i = 0; i < count; i++) {
        uint64_t bits;
        memcpy(&bits, x + i, sizeof bits);
        const volatile uint64_t exponent = bits >> 52 & 0x7FF;
        if (exponent == 0x7FF)
            return 0;
    }
    return 1;
}

// The sum of a * conj(b) over count complex numbers that lie step doubles apart.
static void cfar_dot(const double *a, const double *b, int count, long step, double sum[2])
{
    double re = 0, im = 0;
    for (long at = 0; at < count * step; at += step) {
        re += a[at] * b[at] + a[at + 1] * b[at + 1];
        im += a[at + 1] * b[at] - a[at] * b[at + 1];
    }
    sum[0] = re;
    sum[1] = im;
}

// Entry (i, j) of the Cholesky factor, whose rows lie end to end, from that entry of the scatter matrix.
// Returns 0 if the matrix is singular.
static int cfar_factor(double *factor, int i, int j, const double scatter[2])
{
    double *row = factor + i * (i + 1), *above = factor + j * (j + 1), known[2];
    cfar_dot(row, above, j, 2, known);
    if (j < i) {
        row[2 * j] = (scatter[0] - known[0]) / above[2 * j];
        row[2 * j + 1] = (scatter[1] - known[1]) / above[2 * j];
    } else if (scatter[0] - known[0] > 1e-14 * scatter[0]) {
        row[2 * i] = sqrt(scatter[0] - known[0]);
    } else {
        return 0;
    }
    return 1;
}

// Element i of the conjugate of x whitened by that factor. white may be x itself.
static void cfar_whiten(double *white, const double *x, const double *factor, int i)
{
    const double *row = factor + i * (i + 1);
    double known[2];
    cfar_dot(white, row, i, 2, known);
    white[2 * i] = (x[2 * i] - known[0]) / row[2 * i];
    white[2 * i + 1] = (-x[2 * i + 1] - known[1]) / row[2 * i];
}

