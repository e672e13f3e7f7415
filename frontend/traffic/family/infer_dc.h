/* Recovers D/C# for traffic that was recorded without it. */
#ifndef TRAFFIC_FAMILY_INFER_DC_H
#define TRAFFIC_FAMILY_INFER_DC_H

#include "traffic/trace/trace.h"

/* Splits a trace whose words are all STEP_DATA into commands, data and reads, and says so in its
 * notes. Its other steps stay, and resets, waits and pauses help. If the words are not SSD16xx
 * traffic it leaves them and sets dc_unknown. Fails only past a trace's limits.
 * `frame_starts` is nonzero for each word that was the first after CS# fell, or is NULL. */
bool infer_dc(trace *traffic, const uint8_t *frame_starts, epd_error *error);

/* Turns the data after read commands into reads, if the traffic is for an SSD16xx. */
void mark_reads(trace *traffic);

#endif
