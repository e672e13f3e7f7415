/* The words and numbers of trace text, and the names that its parser and writer share. */
#ifndef TRAFFIC_SPI_TEXT_SPI_WORDS_H
#define TRAFFIC_SPI_TEXT_SPI_WORDS_H

#include "traffic/trace/trace.h"

#define SPI_RESET_PULSE EPD_MS
#define SPI_DEFAULT_CLOCK_HZ 4e6
enum { SPI_VERSION = 1, SPI_MAX_REPEAT = 1 << 24 };

/* A member of a struct by its name in the text. Tables of them end in {0}. */
typedef struct {
    const char *name;
    size_t offset;
} spi_field;

extern const spi_field spi_flags[];   /* bools of a trace */
extern const spi_field spi_timings[]; /* uint32_ts of an epd_bus_timing */

typedef struct {
    const char *start;
    int length; /* 0 at the end of the line */
} spi_word;

/* These read from `*text` and move it on. Those that can fail give the cause without a place. */
spi_word spi_next_word(const char **text);
bool spi_take_word(const char **text, const char *word); /* only if it comes next */
bool spi_take_byte(const char **text, uint8_t *byte);    /* only if one comes next */
bool spi_take_count(const char **text, const char *what, size_t max, size_t *count,
                    epd_error *error);
bool spi_take_duration(const char **text, epd_time *duration, epd_error *error);
bool spi_take_frequency(const char **text, double *hertz, epd_error *error);

/* `units` are the spellings that may follow the number, ending in NULL. */
bool spi_take_number(const char **text, const char *const *units, double *number, epd_error *error);

/* The rest of the line up to a comment, trimmed and unquoted. The caller frees it. */
char *spi_take_rest(const char **text);

bool spi_word_is(spi_word word, const char *name);

/* Fails with "expected `wanted`, not" whatever comes next. */
bool spi_expected(const char *text, const char *wanted, epd_error *error);

epd_time spi_word_time(int word_bits, double hertz);

#endif
