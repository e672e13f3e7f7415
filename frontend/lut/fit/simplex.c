#include "lut/fit/simplex.h"

#include <stdlib.h>

enum { MAX_MOVES = 600 };
#define SETTLED 1e-12

typedef struct {
    simplex_cost *cost;
    const void *context;
    int dimensions;
} search;

static int by_cost(const void *a, const void *b) {
    double first = ((const simplex_point *)a)->cost, second = ((const simplex_point *)b)->cost;
    return (first > second) - (first < second);
}

/* The point `share` of the way from `from` to `to`. */
static simplex_point along(const search *job, const simplex_point *from, const simplex_point *to,
                           double share) {
    simplex_point point = *from;
    for (int axis = 0; axis < job->dimensions; axis++)
        point.at[axis] += share * (to->at[axis] - from->at[axis]);
    point.cost = job->cost(job->context, point.at);
    return point;
}

/* Replaces the worst corner, or failing that draws them all towards the best. */
static void move(const search *job, simplex_point *corners) {
    int last = job->dimensions;
    simplex_point *worst = &corners[last], centre = {0};
    for (int corner = 0; corner < last; corner++)
        for (int axis = 0; axis < job->dimensions; axis++)
            centre.at[axis] += corners[corner].at[axis] / last;
    simplex_point mirrored = along(job, worst, &centre, 2);
    if (mirrored.cost < corners[0].cost) {
        simplex_point further = along(job, worst, &centre, 3);
        *worst = further.cost < mirrored.cost ? further : mirrored;
        return;
    }
    simplex_point next =
        mirrored.cost < corners[last - 1].cost ? mirrored : along(job, worst, &centre, 0.5);
    if (next.cost < worst->cost) {
        *worst = next;
        return;
    }
    for (int corner = 1; corner <= last; corner++)
        corners[corner] = along(job, &corners[0], &corners[corner], 0.5);
}

simplex_point simplex_minimise(simplex_cost *cost, const void *context, int dimensions,
                               simplex_point start, double step) {
    const search job = {cost, context, dimensions};
    simplex_point corners[SIMPLEX_MAX_DIMENSIONS + 1];
    for (int corner = 0; corner <= dimensions; corner++) {
        corners[corner] = start;
        if (corner < dimensions)
            corners[corner].at[corner] += step;
        corners[corner].cost = cost(context, corners[corner].at);
    }
    for (int moves = 0;; moves++) {
        qsort(corners, (size_t)dimensions + 1, sizeof *corners, by_cost);
        if (moves == MAX_MOVES || corners[dimensions].cost - corners[0].cost < SETTLED)
            return corners[0];
        move(&job, corners);
    }
}
