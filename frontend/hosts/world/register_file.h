/* Any I2C device, as a text file of what its registers read. docs/projects.md has the format. */
#ifndef HOSTS_WORLD_REGISTER_FILE_H
#define HOSTS_WORLD_REGISTER_FILE_H

#include "epdemu.h"

typedef struct register_file register_file;

/* `name` is for messages. */
register_file *register_file_parse(const char *name, const char *text, epd_error *error);
void register_file_free(register_file *device);

void register_file_write(register_file *device, const uint8_t *bytes, size_t count);
void register_file_read(register_file *device, uint8_t *bytes, size_t count);

#endif
