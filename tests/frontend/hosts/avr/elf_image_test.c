#include <criterion/criterion.h>
#include <elf.h>
#include <string.h>

#include "hosts/avr/models.h"

typedef struct {
    Elf32_Ehdr header;
    Elf32_Phdr code, eeprom;
    uint8_t contents[8];
} small_elf;

static elf_image image;
static epd_error error;

static small_elf example(void) {
    return (small_elf){
        .header = {.e_ident = {ELFMAG0, 'E', 'L', 'F', ELFCLASS32, ELFDATA2LSB, EV_CURRENT},
                   .e_type = ET_EXEC,
                   .e_machine = EM_AVR,
                   .e_flags = 6,
                   .e_phoff = offsetof(small_elf, code),
                   .e_phnum = 2},
        .code = {PT_LOAD, offsetof(small_elf, contents), 0x800100, 2, .p_filesz = 4},
        .eeprom = {PT_LOAD, offsetof(small_elf, contents) + 4, 0x810000, 0x810000, .p_filesz = 4},
        .contents = {1, 2, 3, 4, 5, 6, 7, 8}};
}

static bool parse(small_elf file, size_t size) {
    return elf_image_parse("a.elf", (const uint8_t *)&file, size, &image, &error);
}

Test(elf_image, loads_segments_at_their_physical_addresses) {
    cr_assert(parse(example(), sizeof(small_elf)));
    cr_expect_arr_eq(image.flash, ((uint8_t[]){0xff, 0xff, 1, 2, 3, 4, 0xff}), 7);
    cr_expect_arr_eq(image.eeprom, ((uint8_t[]){5, 6, 7, 8, 0xff}), 5);
    cr_expect_str_eq(avr_model_for("a.elf", &image, NULL, &error)->name, "atmega2560");
    cr_expect_null(avr_model_for("a.elf", &image, "atmega328p", &error));
}

Test(elf_image, refuses_every_truncation) {
    for (size_t size = 0; size < sizeof(small_elf); size++)
        cr_expect_not(parse(example(), size), "%zu bytes", size);
}

Test(elf_image, refuses_what_would_not_fit) {
    small_elf file = example();
    file.code.p_paddr = AVR_LARGEST_FLASH - 2;
    cr_expect(!parse(file, sizeof file) && strstr(error.message, "a.elf: segment 0"));
    file = example();
    file.eeprom.p_offset = UINT32_MAX - 1;
    cr_expect(!parse(file, sizeof file) && strstr(error.message, "within segment 1"));
    file = example();
    file.header.e_entry = 0x1000;
    cr_expect(!parse(file, sizeof file) && strstr(error.message, "entry point"));
    file = example();
    file.header.e_flags = 5;
    file.code.p_paddr = 0x8000;
    cr_assert(parse(file, sizeof file));
    cr_expect(!avr_model_for("a.elf", &image, NULL, &error) && strstr(error.message, "not fit"));
}
