/* The files of a firmware project that epdemu reads itself, and a file of I2C registers. */
#include <stdlib.h>
#include <string.h>

#include "hosts/compile/include_lines.h"
#include "hosts/compile/symbols.h"
#include "hosts/project/board_models.h"
#include "hosts/project/platformio_ini.h"
#include "hosts/project/sdkconfig.h"
#include "hosts/world/clock_chips.h"
#include "hosts/world/register_file.h"
#include "support/fail.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void keep_words(void *kept, const char *name, const string_list *words) {
    list_add(kept, name);
    list_add_all(kept, words);
}

static void read_as_project(const char *text) {
    platformio_ini ini = {.folder = "/nonexistent"};
    platformio_ini_add(&ini, text);
    string_list words = platformio_list(&ini, "env:a", "lib_deps");
    platformio_ini_free(&ini);
    cmake_variables variables = {0};
    sdkconfig_add(&variables, text);
    sdkconfig_add_defaults(&variables, text);
    free(sdkconfig_macros(&variables));
    if (!strstr(text, "GLOB") && !strcasestr(text, "aux_source")) /* they walk real folders */
        cmake_run(text, "/nonexistent", &variables, keep_words, &words);
    cmake_variables_free(&variables);
    list_add_shell_words(&words, text);
    add_included_headers(&words, text, true);
    add_missed_symbols(&words, text);
    free(symbol_spelling(text, false));
    board_model_named(text);
    list_free(&words);
}

static void use_as_devices(const char *text, const uint8_t *bytes, size_t size) {
    uint8_t answer[32];
    epd_error error;
    register_file *device = register_file_parse("fuzz", text, &error);
    if (device) {
        register_file_write(device, bytes, size);
        register_file_read(device, answer, sizeof answer);
    }
    register_file_free(device);
    clock_chip chip;
    clock_chip_start(&chip, size % 2 ? CLOCK_DS3231 : CLOCK_PCF8563, 1000000000);
    clock_chip_write(&chip, EPD_SECOND, bytes, size < sizeof answer ? size : sizeof answer);
    clock_chip_read(&chip, 9000 * EPD_SECOND, answer, sizeof answer);
    clock_chip_interrupt_time(&chip);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    char *text = memcpy(allocate(size + 1, 1), bytes, size);
    read_as_project(text);
    use_as_devices(text, bytes, size);
    free(text);
    return 0;
}
