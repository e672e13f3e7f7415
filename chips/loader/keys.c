#include "loader/keys.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "loader/nearest.h"

enum { FORMAT_VERSION = 1 };

static const epd_key *find_key(const epd_document *document, const cJSON *value,
                               const epd_key *keys) {
    int initial = tolower((unsigned char)value->string[0]); /* spares most of the comparisons */
    for (const epd_key *key = keys; key->name; key++)
        if (key->name[0] == initial && strcasecmp(key->name, value->string) == 0)
            return key;
    epd_nearest nearest = {.typed = value->string};
    for (const epd_key *key = keys; key->name; key++)
        epd_nearest_offer(&nearest, key->name);
    epd_document_fail(document, value, "unknown key \"%.60s\"; did you mean \"%s\"?", value->string,
                      nearest.best);
    return NULL;
}

bool epd_read_keys(const epd_document *document, const cJSON *object, const epd_key *keys,
                   void *target) {
    for (const cJSON *value = object->child; value; value = value->next) {
        const epd_key *key = find_key(document, value, keys);
        if (!key)
            return false;
        if (cJSON_GetObjectItem(object, key->name) != value)
            return epd_document_fail(document, value, "\"%s\" is given twice", key->name);
        if (key->read && !key->read(document, value, key, (char *)target + key->offset))
            return false;
    }
    return true;
}

bool epd_require_keys(const epd_document *document, const cJSON *object, const epd_key *keys) {
    for (const epd_key *key = keys; key->name; key++) {
        if (!key->required && key->read != epd_read_object)
            continue;
        const cJSON *value = cJSON_GetObjectItem(object, key->name);
        if (!value && key->required)
            return epd_document_fail(document, object, "\"%s\" is missing", key->name);
        if (value && key->read == epd_read_object &&
            !epd_require_keys(document, value, key->detail))
            return false;
    }
    return true;
}

bool epd_read_object(const epd_document *document, const cJSON *value, const epd_key *key,
                     void *member) {
    if (!cJSON_IsObject(value))
        return epd_document_fail(document, value, "\"%s\" must be an object, in braces", key->name);
    return epd_read_keys(document, value, key->detail, member);
}

bool epd_read_bool(const epd_document *document, const cJSON *value, const epd_key *key,
                   void *member) {
    *(bool *)member = cJSON_IsTrue(value);
    return cJSON_IsBool(value) ||
           epd_document_fail(document, value, "\"%s\" must be true or false", key->name);
}

static bool is_in_range(const cJSON *value, const epd_key *key) {
    return cJSON_IsNumber(value) && value->valuedouble >= key->min &&
           value->valuedouble <= key->max;
}

bool epd_read_int(const epd_document *document, const cJSON *value, const epd_key *key,
                  void *member) {
    if (!is_in_range(value, key) || value->valuedouble != value->valueint)
        return epd_document_fail(document, value, "\"%s\" must be a whole number from %.0f to %.0f",
                                 key->name, key->min, key->max);
    *(int *)member = value->valueint;
    return true;
}

bool epd_read_number(const epd_document *document, const cJSON *value, const epd_key *key,
                     void *member) {
    if (!is_in_range(value, key))
        return epd_document_fail(document, value, "\"%s\" must be a number from %g to %g",
                                 key->name, key->min, key->max);
    *(double *)member = value->valuedouble;
    return true;
}

bool epd_read_milliseconds(const epd_document *document, const cJSON *value, const epd_key *key,
                           void *member) {
    double milliseconds = 0;
    bool valid = epd_read_number(document, value, key, &milliseconds);
    *(epd_time *)member = (epd_time)llround(milliseconds * (double)EPD_MS);
    return valid;
}

bool epd_read_numbers(const epd_document *document, const cJSON *value, const epd_key *key,
                      void *member) {
    int count = (int)(key->size / sizeof(double));
    bool valid = cJSON_IsArray(value) && cJSON_GetArraySize(value) == count;
    char *next = member;
    for (const cJSON *item = value->child; valid && item; item = item->next) {
        valid = is_in_range(item, key);
        memcpy(next, &item->valuedouble, sizeof(double));
        next += sizeof(double);
    }
    return valid ||
           epd_document_fail(document, value, "\"%s\" must be a list of %d numbers from %g to %g",
                             key->name, count, key->min, key->max);
}

bool epd_read_text(const epd_document *document, const cJSON *value, const epd_key *key,
                   void *member) {
    if (!cJSON_IsString(value) || strlen(value->valuestring) >= key->size)
        return epd_document_fail(document, value, "\"%s\" must be text of at most %zu bytes",
                                 key->name, key->size - 1);
    snprintf(member, key->size, "%s", value->valuestring);
    return true;
}

bool epd_read_choice(const epd_document *document, const cJSON *value, const epd_key *key,
                     void *member) {
    const char *const *choices = key->detail;
    char list[128] = "";
    for (int index = 0; choices[index]; index++) {
        if (cJSON_IsString(value) && strcasecmp(value->valuestring, choices[index]) == 0) {
            memcpy(member, &index, sizeof index);
            return true;
        }
        size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s\"%s\"", index ? ", " : "", choices[index]);
    }
    return epd_document_fail(document, value, "\"%s\" must be one of %s", key->name, list);
}

bool epd_read_aliases(const epd_document *document, const cJSON *value, const epd_key *key,
                      void *member) {
    if (!cJSON_IsArray(value) || cJSON_GetArraySize(value) > EPD_MAX_ALIASES)
        return epd_document_fail(document, value, "\"%s\" must be a list of at most %d names",
                                 key->name, EPD_MAX_ALIASES);
    const epd_key alias = {key->name, .size = EPD_NAME_SIZE};
    char *next = member;
    for (const cJSON *item = value->child; item; item = item->next, next += EPD_NAME_SIZE)
        if (!epd_read_text(document, item, &alias, next))
            return false;
    return true;
}

int epd_parse_hex(const char *text, uint8_t *bytes, size_t room) {
    size_t count = 0;
    for (text += strspn(text, " ,"); *text; text += strspn(text, " ,")) {
        text += strncasecmp(text, "0x", 2) == 0 ? 2 : 0;
        if (count == room || strspn(text, "0123456789abcdefABCDEF") < 2)
            return -1;
        bytes[count++] = (uint8_t)strtol((char[]){text[0], text[1], 0}, NULL, 16);
        text += 2;
    }
    return (int)count;
}

int epd_read_hex(const epd_document *document, const cJSON *value, const char *name, uint8_t *bytes,
                 size_t room) {
    int count = cJSON_IsString(value) ? epd_parse_hex(value->valuestring, bytes, room) : -1;
    if (count < 0)
        epd_document_fail(document, value,
                          "\"%s\" must be text with at most %zu bytes, each as two hex digits",
                          name, room);
    return count;
}

bool epd_read_bytes(const epd_document *document, const cJSON *value, const epd_key *key,
                    void *member) {
    int count = epd_read_hex(document, value, key->name, member, key->size);
    if (count >= 0 && (size_t)count < key->size)
        return epd_document_fail(document, value, "\"%s\" must have %zu bytes, not %d", key->name,
                                 key->size, count);
    return count >= 0;
}

bool epd_read_version(const epd_document *document, const cJSON *value, const epd_key *key,
                      void *member) {
    (void)member;
    return cJSON_GetNumberValue(value) == FORMAT_VERSION ||
           epd_document_fail(document, value, "this epdemu reads only \"%s\": %d", key->name,
                             FORMAT_VERSION);
}

bool epd_read_op(const epd_document *document, const cJSON *at, const char *name, epd_op *op) {
    int initial = tolower((unsigned char)name[0]); /* spares most of the comparisons */
    for (*op = EPD_OP_UNKNOWN + 1; *op < EPD_OP_COUNT; ++*op) {
        const char *known = epd_op_name(*op);
        if (known[0] == initial && strcasecmp(name, known) == 0)
            return true;
    }
    epd_nearest nearest = {.typed = name};
    for (epd_op other = EPD_OP_UNKNOWN + 1; other < EPD_OP_COUNT; other++)
        epd_nearest_offer(&nearest, epd_op_name(other));
    return epd_document_fail(document, at, "unknown command name \"%.60s\"; did you mean \"%s\"?",
                             name, nearest.best);
}
