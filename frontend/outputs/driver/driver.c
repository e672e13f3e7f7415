#include "outputs/driver/driver.h"

#include "outputs/driver/c_code.h"
#include "outputs/driver/python_code.h"

void driver_write(FILE *stream, const driver_plan *plan, driver_language language,
                  const char *file_name) {
    code_writer out;
    code_open(&out, stream, plan, language, file_name);
    if (language == DRIVER_PYTHON)
        write_python_driver(&out);
    else
        write_c_driver(&out);
    code_close(&out);
}
