/* The way from a logic analyzer's file to a trace: a loader in formats/ makes signals of the file,
 * and bus/ finds the panel's lines among them and decodes its words. */
#ifndef INPUTS_LOGIC_CAPTURE_INPUT_H
#define INPUTS_LOGIC_CAPTURE_INPUT_H

#include "inputs/logic/channel_list.h"
#include "inputs/logic/signals/capture.h"

typedef bool capture_loader(source_file *source, capture *signals, epd_error *error);

/* `channels` may be NULL. */
bool capture_read(capture_loader *load, source_file *source, const read_options *options,
                  trace *traffic, channel_list *channels, epd_error *error);

#endif
