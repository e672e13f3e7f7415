/* Files that people bring and that hold no traffic which we can read. Each is named, with what to
 * do about it. The checks fail for such a file. */
#ifndef INPUTS_OTHER_FILES_H
#define INPUTS_OTHER_FILES_H

#include "support/source_file.h"

#define NOT_THE_BUS_I2C                                                                            \
    "not SPI. The pins are named SCL and SDA, but the SSD16xx takes only SPI: probe the panel's "  \
    "SCL, SDA, CS# and D/C#"
#define NOT_THE_BUS_UART                                                                           \
    "not SPI. Probe the panel's SCL, SDA, CS# and D/C#; or if the firmware prints its commands "   \
    "there, save that text and give it as a log"

/* Before the readers are asked: files that their first bytes or lines give away. */
bool check_signature(const source_file *source, epd_error *error);

/* After no reader knew the file. It always fails; `formats` lists the readers. */
bool refuse_unknown(source_file *source, const char *formats, epd_error *error);

/* Whether some chip's LUT has that many bytes, with or without its voltages. */
bool is_size_of_lut(uint64_t size);

/* `line` and `size` may be 0. */
bool refuse_lut(const char *name, uint32_t line, uint64_t size, epd_error *error);

#endif
