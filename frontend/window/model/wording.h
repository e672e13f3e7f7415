/* The things in a history, in words. */
#ifndef WINDOW_MODEL_WORDING_H
#define WINDOW_MODEL_WORDING_H

#include "support/text.h"
#include "window/model/document.h"
#include "window/model/writers.h"

/* All the data of a RAM write, and the first DESCRIBED_BYTES of any other command. */
const uint8_t *traffic_data(const history *past, const command_span *command, size_t *count);

description traffic_name(const history *past, const command_span *command);
description traffic_fields(const history *past, const command_span *command);

/* "line 12", or else its time. */
short_text command_place(const document *input, const command_span *command);

/* "24 at line 12, byte 301" */
description writer_text(const document *input, ram_writer writer);

/* "2b 01 00", ending in an ellipsis if there are more than `most`, which is 64 at most. */
description hex_bytes(const uint8_t *bytes, uint64_t count, size_t most);
description traffic_bytes(const history *past, const command_span *command, size_t most);

/* The datasheet's name for a LUT row of this display. */
const char *row_name(const history *past, const display_stage *display, int row);
const epd_update *update_of(const history *past, const display_stage *display);

const char *update_kind(const update_span *update); /* "full", "partial", "no display" */

/* "written LUT", "OTP set 3", "no LUT". */
short_text lut_origin(epd_lut_source source, int otp_set);

#endif
