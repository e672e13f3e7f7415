/* The frame that OTP images and state files share: a magic word, a version, little-endian fields
 * and a CRC-32. One function lists a format's fields, and an archive writes, checks or reads. */
#ifndef EPD_STATE_ARCHIVE_H
#define EPD_STATE_ARCHIVE_H

#include "epdemu.h"

enum { EPD_MAGIC_SIZE = 8 };

typedef enum { EPD_ARCHIVE_WRITE, EPD_ARCHIVE_CHECK, EPD_ARCHIVE_READ } epd_archive_mode;

typedef struct {
    epd_archive_mode mode;
    uint32_t version;
    uint8_t *out; /* NULL only counts */
    const uint8_t *in;
    size_t size, at;
    bool failed;
    epd_error *error;
} epd_archive;

typedef struct {
    const char *magic; /* EPD_MAGIC_SIZE characters */
    const char *title;
    uint32_t newest_version;
    /* Changes `subject` only in EPD_ARCHIVE_READ mode. */
    void (*fields)(epd_archive *archive, void *subject);
} epd_format;

/* Returns the size, and writes only if it fits. Callers give the oldest version that holds all of
 * `subject`, so that older releases can open it too. */
size_t epd_archive_save(const epd_format *format, uint32_t version, void *subject, uint8_t *bytes,
                        size_t capacity);

/* Checks everything before it reads anything. */
bool epd_archive_load(const epd_format *format, void *subject, const uint8_t *bytes, size_t size,
                      epd_error *error);

/* Returns the stored number when reading, and otherwise `value`. */
uint32_t epd_archive_number(epd_archive *archive, uint32_t value, size_t size, uint32_t most,
                            const char *what);
void epd_archive_bytes(epd_archive *archive, uint8_t *bytes, size_t size);

/* Fields that say what the file is for, and so must match. */
void epd_archive_same_number(epd_archive *archive, int value, const char *what);
void epd_archive_same_name(epd_archive *archive, const char *name, const char *what);

#endif
