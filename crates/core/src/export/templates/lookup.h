// This header builds as C99 and as C++.
#ifndef CFAR_LOOKUP_H
#define CFAR_LOOKUP_H

#include <stdint.h>

#define CFAR_LOOKUP_ENTRIES @ENTRIES@
#define CFAR_LOOKUP_BITS @BITS@
#define CFAR_LOOKUP_STEP @STEP@
#define CFAR_LOOKUP_VECTORS @COUNT@

static const uint@WORD@_t cfar_lookup_table[CFAR_LOOKUP_ENTRIES] = {
@TABLE@};

// The entry for beta, which lies from 0 to 1. Any other value takes the first entry or the last.
static inline int cfar_lookup_index(double beta)
{
    const double place = beta * CFAR_LOOKUP_ENTRIES;
    return place >= CFAR_LOOKUP_ENTRIES ? CFAR_LOOKUP_ENTRIES - 1 : place > 0 ? (int)place : 0;
}

// Returns 1 if the features are those of a target, and 0 if not.
static inline int cfar_lookup_detect(double beta, double t)
{
    return t > CFAR_LOOKUP_STEP * cfar_lookup_table[cfar_lookup_index(beta)];
}

// Features a quarter of a step under and over every threshold, with the entry that they select and the decision.
typedef struct { double beta, t; int index, detected; } cfar_lookup_vector;
static const cfar_lookup_vector cfar_lookup_vectors[CFAR_LOOKUP_VECTORS] = {
@VECTORS@};

// The number of test vectors that an implementation, such as cfar_lookup_detect, decides wrongly.
static inline int cfar_lookup_failures(int (*detect)(double beta, double t))
{
    int failures = 0;
    for (int i = 0; i < CFAR_LOOKUP_VECTORS; i++)
        failures += detect(cfar_lookup_vectors[i].beta, cfar_lookup_vectors[i].t) != cfar_lookup_vectors[i].detected;
    return failures;
}

#endif
