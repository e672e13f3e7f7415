/* Reads a JSON object into a struct, by a table of its keys. */
#ifndef EPD_LOADER_KEYS_H
#define EPD_LOADER_KEYS_H

#include "loader/document.h"

typedef struct epd_key epd_key;
typedef bool epd_value_reader(const epd_document *document, const cJSON *value, const epd_key *key,
                              void *member);

/* A table ends with a NULL name. */
struct epd_key {
    const char *name;
    epd_value_reader *read; /* NULL if the caller reads this key itself */
    size_t offset, size;
    double min, max;
    const void *detail; /* the table of an object, or a NULL-ended list of choices */
    bool required;
};

#define EPD_MEMBER(type, member)                                                                   \
    .offset = offsetof(type, member), .size = sizeof(((type *)0)->member)

/* Absent keys leave their members alone; unknown and repeated ones fail. Letter case is free. */
bool epd_read_keys(const epd_document *document, const cJSON *object, const epd_key *keys,
                   void *target);

/* Checks that the required keys are there, in the objects within too. */
bool epd_require_keys(const epd_document *document, const cJSON *object, const epd_key *keys);

epd_value_reader epd_read_object, epd_read_bool, epd_read_int, epd_read_number, epd_read_text;
epd_value_reader epd_read_milliseconds; /* into an epd_time */
epd_value_reader epd_read_numbers;      /* fills an array or struct of doubles */
epd_value_reader epd_read_choice;       /* the index, into an enum */
epd_value_reader epd_read_aliases;
epd_value_reader epd_read_bytes; /* hex text, which fills the member */
epd_value_reader epd_read_version;

/* Hex text such as "27 01 00". Both return the count, or -1. */
int epd_parse_hex(const char *text, uint8_t *bytes, size_t room);
int epd_read_hex(const epd_document *document, const cJSON *value, const char *name, uint8_t *bytes,
                 size_t room);

/* A command's name, as epd_op_name gives it. */
bool epd_read_op(const epd_document *document, const cJSON *at, const char *name, epd_op *op);

#endif
