/* A parsed JSON file that can say on which line each of its values stands. */
#ifndef EPD_LOADER_DOCUMENT_H
#define EPD_LOADER_DOCUMENT_H

#include <cjson/cJSON.h>

#include "epdemu.h"

enum { EPD_MAX_DOCUMENT_SIZE = 1 << 20 };

typedef struct {
    const char *file;
    char *text; /* UTF-8 */
    cJSON *root;
    epd_error *error;
} epd_document;

/* The root must be an object. Close the document only if these succeed. */
bool epd_document_parse(epd_document *document, const char *file, const char *bytes, size_t size,
                        epd_error *error);
bool epd_document_read(epd_document *document, const char *path, epd_error *error);
void epd_document_close(epd_document *document);

/* Gives "FILE:LINE: cause" and returns false. A NULL `at` is the root. */
__attribute__((format(printf, 3, 4))) bool
epd_document_fail(const epd_document *document, const cJSON *at, const char *format, ...);

#endif
