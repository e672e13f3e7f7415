/* A capture's channels and their edges as plain arrays, for showing them. */
#ifndef INPUTS_LOGIC_CHANNEL_LIST_H
#define INPUTS_LOGIC_CHANNEL_LIST_H

#include "epdemu.h"
#include "traffic/trace/roles.h"

enum { MOST_LISTED_EDGES = 1 << 24 }; /* of all the channels together */

typedef struct {
    char name[64];
    char option[64]; /* what chooses this channel in read_options, even if names repeat */
    bus_role role;   /* that it was given, or ROLE_COUNT */
    bool starts_high;
    epd_time *edges; /* in order, by the trace's clock; the level alternates */
    size_t edge_count;
} listed_channel;

/* All zero for an input that holds no logic levels. */
typedef struct {
    listed_channel *items;
    size_t count;
    epd_time start, end;   /* of the recording */
    epd_time listed_until; /* `end`, unless there are more than MOST_LISTED_EDGES */
    double sample_rate;    /* in hertz, or 0 if it is unknown */
} channel_list;

void channel_list_free(channel_list *list);

struct capture;

/* For the readers. `lines` holds the capture's channel for each role. */
void channel_list_fill(channel_list *list, struct capture *signals);
void channel_list_assign(channel_list *list, const struct capture *signals,
                         const int lines[ROLE_COUNT]);

#endif
