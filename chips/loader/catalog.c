#include "loader/catalog.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "chip_model.h"
#include "loader/embedded.h"
#include "loader/nearest.h"

#define ENDING ".json"

static const struct {
    const char *kind;
    const epd_embedded_file *files;
    const size_t *count;
} catalogs[] = {
    [EPD_CHIP_CATALOG] = {"chip", epd_chip_files, &epd_chip_files_count},
    [EPD_PANEL_CATALOG] = {"panel", epd_panel_files, &epd_panel_files_count},
};

size_t epd_chip_count(void) {
    return epd_chip_files_count;
}

size_t epd_panel_count(void) {
    return epd_panel_files_count;
}

bool epd_catalog_at(epd_catalog catalog, size_t index, epd_document *document, epd_error *error) {
    if (index >= *catalogs[catalog].count)
        return false;
    const epd_embedded_file *file = &catalogs[catalog].files[index];
    return epd_document_parse(document, file->name, (const char *)file->bytes, file->size, error);
}

static bool has_alias(const epd_document *document, epd_nearest *nearest) {
    const cJSON *aliases = cJSON_GetObjectItem(document->root, "aliases");
    for (const cJSON *alias = aliases ? aliases->child : NULL; alias; alias = alias->next) {
        if (strcasecmp(alias->valuestring, nearest->typed) == 0)
            return true;
        epd_nearest_offer(nearest, alias->valuestring);
    }
    return false;
}

bool epd_catalog_find(epd_catalog catalog, const char *name, epd_document *document,
                      epd_error *error) {
    const epd_embedded_file *files = catalogs[catalog].files;
    const char *kind = catalogs[catalog].kind;
    size_t count = *catalogs[catalog].count;
    for (size_t index = 0; index < count; index++)
        if (strcasecmp(files[index].name, name) == 0)
            return epd_catalog_at(catalog, index, document, error);
    epd_nearest nearest = {.typed = name};
    for (size_t index = 0; index < count; index++) {
        epd_nearest_offer(&nearest, files[index].name);
        if (!epd_catalog_at(catalog, index, document, error))
            return false;
        if (has_alias(document, &nearest))
            return true;
        epd_document_close(document);
    }
    return epd_fail(error, "unknown %s \"%.60s\"; did you mean %s? `epdemu %ss` lists them", kind,
                    name, nearest.best, kind);
}

bool epd_is_json_path(const char *name) {
    const char *ending = strrchr(name, '.');
    return ending && strcasecmp(ending, ENDING) == 0;
}

bool epd_catalog_open(epd_catalog catalog, const char *name, epd_document *document,
                      epd_error *error) {
    if (epd_is_json_path(name) || strchr(name, '/'))
        return epd_document_read(document, name, error);
    return epd_catalog_find(catalog, name, document, error);
}

bool epd_catalog_base(epd_catalog catalog, const epd_document *document, epd_document *base) {
    const cJSON *name = cJSON_GetObjectItem(document->root, "base");
    epd_error why;
    *base = (epd_document){0};
    if (!name)
        return true;
    if (!cJSON_IsString(name))
        return epd_document_fail(document, name, "\"base\" must name a built-in %s",
                                 catalogs[catalog].kind);
    if (!epd_catalog_find(catalog, name->valuestring, base, &why))
        return epd_document_fail(document, name, "%s", why.message);
    base->error = document->error;
    return true;
}

void epd_name_from_path(const char *path, char name[EPD_NAME_SIZE]) {
    const char *slash = strrchr(path, '/');
    const char *start = slash ? slash + 1 : path;
    size_t length = strlen(start) - (epd_is_json_path(start) ? strlen(ENDING) : 0);
    snprintf(name, EPD_NAME_SIZE, "%.*s", (int)length, start);
}
