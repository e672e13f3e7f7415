/* What the describers of single commands share. */
#ifndef TRAFFIC_DESCRIBE_FIELDS_H
#define TRAFFIC_DESCRIBE_FIELDS_H

#include "traffic/describe/describe.h"

/* Bytes past `count` read as zero, so a describer checks `count` only to leave a field out. */
typedef struct {
    const epd_chip *chip;
    uint8_t bytes[DESCRIBED_BYTES];
    size_t count;
    description result;
} command_fields;

typedef void field_describer(command_fields *command);

/* Appends one field, after a comma if it is not the first. */
void add_field(command_fields *command, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The bytes that a row or gate number takes, and the `index`th such number of the command. */
size_t y_size(const command_fields *command);
int y_at(const command_fields *command, size_t index);

/* Each returns NULL for an operation outside its subject. */
field_describer *ram_describer(epd_op op);
field_describer *drive_describer(epd_op op);
field_describer *control_describer(epd_op op);

#endif
