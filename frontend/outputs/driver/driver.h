/* A planned driver as source code: one file with the driver and an example. */
#ifndef OUTPUTS_DRIVER_DRIVER_H
#define OUTPUTS_DRIVER_DRIVER_H

#include <stdio.h>

#include "outputs/driver/plan.h"

/* A header is the C driver alone, with no board and no example. */
typedef enum { DRIVER_C, DRIVER_PYTHON, DRIVER_ARDUINO, DRIVER_C_HEADER } driver_language;

/* `file_name` is for the commands that the file's heading shows; it may be NULL. */
void driver_write(FILE *stream, const driver_plan *plan, driver_language language,
                  const char *file_name);

#endif
