/* The channels that could be each line of the bus, the likeliest first. */
#ifndef INPUTS_LOGIC_BUS_CANDIDATES_H
#define INPUTS_LOGIC_BUS_CANDIDATES_H

#include "inputs/logic/bus/activity.h"
#include "inputs/logic/bus/wiring.h"

enum { MOST_CANDIDATES = 8 };

typedef struct {
    int channel; /* NO_CHANNEL stands for doing without the line */
    bool high;   /* for CS: its active level */
    double merit;
} candidate;

typedef struct {
    candidate items[MOST_CANDIDATES];
    int count;
} candidate_list;

/* An option settles a line. Otherwise names do, if they are trusted, and behaviour does last. */
typedef struct {
    const capture *signals;
    const signal_log *log;
    const bus_request *request;
    bool trusts_names;
    const bus_activity *activity; /* against the clock of `wiring` */
    bus_wiring wiring;            /* the lines chosen so far, in the order of bus_role */
} candidate_source;

candidate_list clock_candidates(const candidate_source *source);
candidate_list data_candidates(const candidate_source *source);
candidate_list cs_candidates(const candidate_source *source);
candidate_list dc_candidates(const candidate_source *source);

/* How well the clock comes in words of that many bits, from 0 to 1. */
double word_size_merit(const candidate_source *source, int bits);

/* The share of the data's edges that come while the clock is high, as they do in modes 1 and 2. */
double share_while_high(const candidate_source *source);

#endif
