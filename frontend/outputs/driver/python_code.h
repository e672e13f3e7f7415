/* A driver in MicroPython. */
#ifndef OUTPUTS_DRIVER_PYTHON_CODE_H
#define OUTPUTS_DRIVER_PYTHON_CODE_H

#include "outputs/driver/code_writer.h"

void write_python_driver(code_writer *out);

#endif
