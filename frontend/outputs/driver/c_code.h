/* A driver in C, or as an Arduino sketch. */
#ifndef OUTPUTS_DRIVER_C_CODE_H
#define OUTPUTS_DRIVER_C_CODE_H

#include "outputs/driver/code_writer.h"

void write_c_driver(code_writer *out);

#endif
