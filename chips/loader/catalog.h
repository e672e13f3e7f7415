/* Finds a chip or panel file by what the user calls it. */
#ifndef EPD_LOADER_CATALOG_H
#define EPD_LOADER_CATALOG_H

#include "loader/document.h"

typedef enum { EPD_CHIP_CATALOG, EPD_PANEL_CATALOG } epd_catalog;

bool epd_catalog_at(epd_catalog catalog, size_t index, epd_document *document, epd_error *error);

/* By name or alias. */
bool epd_catalog_find(epd_catalog catalog, const char *name, epd_document *document,
                      epd_error *error);

/* The same, or a file if `name` looks like a path. */
bool epd_catalog_open(epd_catalog catalog, const char *name, epd_document *document,
                      epd_error *error);

/* The built-in file that `document` gives as its "base". Without one, base->root is NULL. */
bool epd_catalog_base(epd_catalog catalog, const epd_document *document, epd_document *base);

bool epd_is_json_path(const char *name);

/* A file's name without its folder and ending. */
void epd_name_from_path(const char *path, char name[EPD_NAME_SIZE]);

#endif
