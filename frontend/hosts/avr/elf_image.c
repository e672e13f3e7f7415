#include "hosts/avr/elf_image.h"

#include <ctype.h>
#include <elf.h>
#include <string.h>

#include "support/fail.h"

/* The linker's one address space. Fuses, lock bits and the signature follow the EEPROM. */
enum { RAM_ADDRESS = 0x800000, EEPROM_ADDRESS = 0x810000, FUSE_ADDRESS = 0x820000 };
enum { ARCHITECTURE_MASK = 0x7f };

/* avr-libc's .note.gnu.avr.deviceinfo: a note's header, "AVR", six words of memory sizes, the
 * length of a table of offsets, that table, and strings. Its first offset is the device's name. */
enum { NOTE_OWNER = 12, NOTE_TABLE_SIZE = 40, NOTE_TABLE = 44 };

typedef struct {
    const uint8_t *bytes;
    size_t size;
} span;

static bool cut(span whole, uint64_t offset, uint64_t size, span *part) {
    if (offset > whole.size || size > whole.size - offset)
        return false;
    *part = (span){whole.bytes + offset, size};
    return true;
}

/* Little-endian, and 0 past the end. */
static uint32_t number_at(span data, size_t offset, size_t size) {
    uint32_t value = 0;
    for (size_t i = 0; i < size && offset + size <= data.size; i++)
        value |= (uint32_t)data.bytes[offset + i] << 8 * i;
    return value;
}

#define FIELD(data, type, member) number_at(data, offsetof(type, member), sizeof((type){0}.member))

static const char *machine_name(uint32_t machine) {
    switch (machine) {
    case EM_ARM:
    case EM_AARCH64:
        return "ARM";
    case EM_386:
    case EM_X86_64:
        return "a PC";
    case EM_XTENSA:
        return "Xtensa (ESP32 or ESP8266)";
    case EM_RISCV:
        return "RISC-V";
    default:
        return "another processor";
    }
}

static bool check_header(const char *name, span file, epd_error *error) {
    if (file.size && file.bytes[0] == ':')
        return fail(error, "%s: this is an Intel HEX file; give the ELF file that it was made from",
                    name);
    if (file.size < SELFMAG || memcmp(file.bytes, ELFMAG, SELFMAG) != 0)
        return fail(error, "%s: not an ELF file", name);
    if (file.size < sizeof(Elf32_Ehdr))
        return fail(error, "%s: the file ends within its ELF header", name);
    uint32_t machine = FIELD(file, Elf32_Ehdr, e_machine);
    if (machine != EM_AVR || file.bytes[EI_CLASS] != ELFCLASS32)
        return fail(error, "%s: built for %s, not for an AVR", name, machine_name(machine));
    if (FIELD(file, Elf32_Ehdr, e_type) != ET_EXEC)
        return fail(error, "%s: an object file, not a linked program", name);
    return true;
}

static bool place(span contents, uint32_t address, uint8_t *memory, size_t room, uint32_t *used) {
    if (address > room || contents.size > room - address)
        return false;
    memcpy(memory + address, contents.bytes, contents.size);
    if (address + contents.size > *used)
        *used = (uint32_t)(address + contents.size);
    return true;
}

static bool load_segment(const char *name, span file, uint32_t index, elf_image *image,
                         epd_error *error) {
    span header, contents;
    if (!cut(file, FIELD(file, Elf32_Ehdr, e_phoff) + index * sizeof(Elf32_Phdr),
             sizeof(Elf32_Phdr), &header))
        return fail(error, "%s: the file ends before the header of segment %u", name, index);
    uint32_t address = FIELD(header, Elf32_Phdr, p_paddr);
    uint32_t size = FIELD(header, Elf32_Phdr, p_filesz);
    if (FIELD(header, Elf32_Phdr, p_type) != PT_LOAD || !size || address >= FUSE_ADDRESS ||
        (address >= RAM_ADDRESS && address < EEPROM_ADDRESS))
        return true;
    if (!cut(file, FIELD(header, Elf32_Phdr, p_offset), size, &contents))
        return fail(error, "%s: the file ends within segment %u", name, index);
    bool fits = address < RAM_ADDRESS ? place(contents, address, image->flash, sizeof image->flash,
                                              &image->flash_size)
                                      : place(contents, address - EEPROM_ADDRESS, image->eeprom,
                                              sizeof image->eeprom, &image->eeprom_size);
    return fits || fail(error, "%s: segment %u (%u bytes at 0x%x) is outside a Mega's memory", name,
                        index, size, address);
}

static void read_device_name(span note, elf_image *image) {
    if (note.size < NOTE_TABLE || memcmp(note.bytes + NOTE_OWNER, "AVR", sizeof "AVR") != 0)
        return;
    uint64_t start = (uint64_t)NOTE_TABLE_SIZE + number_at(note, NOTE_TABLE_SIZE, 4) +
                     number_at(note, NOTE_TABLE, 4);
    size_t size = 0;
    for (; size + 1 < sizeof image->device && start + size < note.size; size++) {
        if (!isalnum(note.bytes[start + size]))
            break;
        image->device[size] = (char)note.bytes[start + size];
    }
    image->device[size] = '\0';
}

/* Sections are optional, so damage to them only loses the name. */
static void find_device_name(span file, elf_image *image) {
    span header, note;
    for (uint32_t i = 0; i < FIELD(file, Elf32_Ehdr, e_shnum); i++)
        if (cut(file, FIELD(file, Elf32_Ehdr, e_shoff) + i * sizeof(Elf32_Shdr), sizeof(Elf32_Shdr),
                &header) &&
            FIELD(header, Elf32_Shdr, sh_type) == SHT_NOTE &&
            cut(file, FIELD(header, Elf32_Shdr, sh_offset), FIELD(header, Elf32_Shdr, sh_size),
                &note))
            read_device_name(note, image);
}

bool elf_image_parse(const char *name, const uint8_t *bytes, size_t size, elf_image *image,
                     epd_error *error) {
    span file = {bytes, size};
    if (!check_header(name, file, error))
        return false;
    memset(image->flash, 0xff, sizeof image->flash);
    memset(image->eeprom, 0xff, sizeof image->eeprom);
    image->flash_size = image->eeprom_size = 0;
    image->device[0] = '\0';
    image->entry = FIELD(file, Elf32_Ehdr, e_entry);
    image->architecture = FIELD(file, Elf32_Ehdr, e_flags) & ARCHITECTURE_MASK;
    for (uint32_t i = 0; i < FIELD(file, Elf32_Ehdr, e_phnum); i++)
        if (!load_segment(name, file, i, image, error))
            return false;
    if (!image->flash_size)
        return fail(error, "%s: the file holds no program", name);
    if (image->entry >= image->flash_size || image->entry % 2)
        return fail(error, "%s: its entry point, 0x%x, is not an instruction of the program", name,
                    image->entry);
    find_device_name(file, image);
    return true;
}
