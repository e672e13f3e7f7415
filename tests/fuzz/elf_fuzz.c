/* AVR programs: the ELF file, and the instructions that are decoded from it. */
#include <string.h>

#include "hosts/avr/instructions.h"
#include "hosts/avr/models.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static elf_image image;
    epd_error error;
    if (!elf_image_parse("fuzz.elf", bytes, size, &image, &error) ||
        !avr_model_for("fuzz.elf", &image, NULL, &error))
        return 0;
    uint16_t code[CODE_WINDOW];
    memcpy(code, image.flash, sizeof code);
    uint8_t *registers = image.flash + sizeof code;
    tested_bit(code, registers);
    counting_loop loop;
    if (counting_loop_at(code, &loop))
        counting_loop_run(&loop, registers, size);
    return 0;
}
