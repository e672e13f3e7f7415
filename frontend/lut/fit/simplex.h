/* Nelder and Mead's search for a minimum, which needs no derivatives. */
#ifndef LUT_FIT_SIMPLEX_H
#define LUT_FIT_SIMPLEX_H

enum { SIMPLEX_MAX_DIMENSIONS = 6 };

typedef struct {
    double at[SIMPLEX_MAX_DIMENSIONS];
    double cost;
} simplex_point;

typedef double simplex_cost(const void *context, const double *at);

/* A local minimum near `start`. The first steps are `step` long. */
simplex_point simplex_minimise(simplex_cost *cost, const void *context, int dimensions,
                               simplex_point start, double step);

#endif
