/* epdemu-avr: the part of "epdemu avr" that links simavr. */
#include <stdlib.h>

#include "commands/avr_command.h"
#include "commands/program.h"
#include "hosts/avr/simulator/machine.h"
#include "support/fail.h"
#include "support/source_file.h"

/* simavr has no call that frees all of a processor. */
// NOLINTBEGIN(bugprone-reserved-identifier): LeakSanitizer looks for these names
const char *__lsan_default_suppressions(void);
const char *__lsan_default_options(void);

const char *__lsan_default_suppressions(void) {
    return "leak:libsimavr\n";
}

const char *__lsan_default_options(void) {
    return "print_suppressions=0";
}
// NOLINTEND(bugprone-reserved-identifier)

static bool read_image(const char *path, elf_image *image, epd_error *error) {
    source_file *source = source_open(path, error);
    if (!source)
        return false;
    size_t size;
    uint8_t *bytes = source_read_all(source, AVR_LARGEST_ELF, &size, error);
    source_close(source);
    bool parsed = bytes && elf_image_parse(path, bytes, size, image, error);
    free(bytes);
    return parsed;
}

static int run(const arguments *args) {
    static elf_image image;
    avr_program program = {.name = arguments_operand(args, 0),
                           .image = &image,
                           .every_cycle = arguments_has(args, "every-cycle")};
    epd_error error;
    double megahertz = 16;
    if (!arguments_number(args, "mhz", 0.1, 32, &megahertz, &error) ||
        !read_image(program.name, &image, &error))
        return complain(&error);
    program.model = avr_model_for(program.name, &image, arguments_value(args, "mcu"), &error);
    if (!program.model)
        return complain(&error);
    program.hertz = (uint32_t)(megahertz * 1e6);
    return board_run(args, &(firmware){program.name, program.model->pins, &program, machine_run});
}

int main(int argc, char **argv) {
    return program_run(&avr_command, argc - 1, argv + 1, run);
}
