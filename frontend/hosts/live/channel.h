/* The host's end of the channel: a socket in a folder that only this user can enter. */
#ifndef HOSTS_LIVE_CHANNEL_H
#define HOSTS_LIVE_CHANNEL_H

#include "hosts/live/program.h"

typedef struct channel channel;

channel *channel_open(live_host *host, const live_adapter *adapter, epd_error *error);
const char *channel_folder(const channel *line);

/* Answers what has come, waiting a few milliseconds at most, or until a signal. */
void channel_serve(channel *line);

/* Carries out the requests that were posted with no call. channel_serve does so too. */
void channel_take_queued(channel *line);

/* Removes the folder and all in it. */
void channel_close(channel *line);

#endif
