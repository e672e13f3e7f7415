#include "hosts/avr/elf_image.h"

#include <ctype.h>
#include <gelf.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

/* The linker's one address space. Fuses, lock bits and the signature follow the EEPROM. */
enum { RAM_ADDRESS = 0x800000, EEPROM_ADDRESS = 0x810000, FUSE_ADDRESS = 0x820000 };
enum { ARCHITECTURE_MASK = 0x7f };

/* What avr-libc's .note.gnu.avr.deviceinfo describes: six words of memory sizes, the length of a
 * table of offsets, that table, and strings. Its first offset is the device's name. */
typedef struct {
    uint32_t memory_sizes[6];
    uint32_t table_size, name_offset;
} device_info;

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

static bool check_header(const char *name, Elf *file, GElf_Ehdr *header, epd_error *error) {
    if (elf_kind(file) != ELF_K_ELF || !gelf_getehdr(file, header))
        return fail(error, "%s: its ELF header is damaged or cut short", name);
    if (header->e_machine != EM_AVR || gelf_getclass(file) != ELFCLASS32)
        return fail(error, "%s: built for %s, not for an AVR", name,
                    machine_name(header->e_machine));
    if (header->e_type != ET_EXEC)
        return fail(error, "%s: an object file, not a linked program", name);
    return true;
}

static bool place(const Elf_Data *contents, uint64_t address, uint8_t *memory, size_t room,
                  uint32_t *used) {
    if (address > room || contents->d_size > room - address)
        return false;
    memcpy(memory + address, contents->d_buf, contents->d_size);
    if (address + contents->d_size > *used)
        *used = (uint32_t)(address + contents->d_size);
    return true;
}

static bool load_segment(const char *name, Elf *file, int index, elf_image *image,
                         epd_error *error) {
    GElf_Phdr header;
    if (!gelf_getphdr(file, index, &header))
        return fail(error, "%s: the file ends before the header of segment %d", name, index);
    uint32_t address = (uint32_t)header.p_paddr, size = (uint32_t)header.p_filesz;
    if (header.p_type != PT_LOAD || !size || address >= FUSE_ADDRESS ||
        (address >= RAM_ADDRESS && address < EEPROM_ADDRESS))
        return true;
    const Elf_Data *contents =
        elf_getdata_rawchunk(file, (int64_t)header.p_offset, size, ELF_T_BYTE);
    if (!contents)
        return fail(error, "%s: the file ends within segment %d", name, index);
    bool fits = address < RAM_ADDRESS ? place(contents, address, image->flash, sizeof image->flash,
                                              &image->flash_size)
                                      : place(contents, address - EEPROM_ADDRESS, image->eeprom,
                                              sizeof image->eeprom, &image->eeprom_size);
    return fits || fail(error, "%s: segment %d (%u bytes at 0x%x) is outside a Mega's memory", name,
                        index, size, address);
}

static void read_device_name(const Elf_Data *note, elf_image *image) {
    const size_t description = sizeof(Elf32_Nhdr) + sizeof "AVR";
    const unsigned char *bytes = note->d_buf;
    device_info info;
    if (note->d_size < description + sizeof info ||
        memcmp(bytes + sizeof(Elf32_Nhdr), "AVR", sizeof "AVR") != 0)
        return;
    memcpy(&info, bytes + description, sizeof info);
    uint64_t start =
        (uint64_t)description + sizeof info.memory_sizes + info.table_size + info.name_offset;
    size_t size = 0;
    for (; size + 1 < sizeof image->device && start + size < note->d_size &&
           isalnum(bytes[start + size]);
         size++)
        image->device[size] = (char)bytes[start + size];
    image->device[size] = '\0';
}

/* Sections are optional, so damage to them only loses the name. */
static void find_device_name(Elf *file, elf_image *image) {
    GElf_Shdr header;
    for (Elf_Scn *section = NULL; (section = elf_nextscn(file, section));) {
        bool is_note = gelf_getshdr(section, &header) && header.sh_type == SHT_NOTE;
        const Elf_Data *note = is_note ? elf_rawdata(section, NULL) : NULL;
        if (note)
            read_device_name(note, image);
    }
}

static bool load(const char *name, Elf *file, elf_image *image, epd_error *error) {
    GElf_Ehdr header = {0};
    if (!check_header(name, file, &header, error))
        return false;
    memset(image->flash, 0xff, sizeof image->flash);
    memset(image->eeprom, 0xff, sizeof image->eeprom);
    image->flash_size = image->eeprom_size = 0;
    image->device[0] = '\0';
    image->entry = (uint32_t)header.e_entry;
    image->architecture = (int)(header.e_flags & ARCHITECTURE_MASK);
    for (int i = 0; i < header.e_phnum; i++)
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

bool elf_image_parse(const char *name, const uint8_t *bytes, size_t size, elf_image *image,
                     epd_error *error) {
    if (size && bytes[0] == ':')
        return fail(error, "%s: this is an Intel HEX file; give the ELF file that it was made from",
                    name);
    if (size < SELFMAG || memcmp(bytes, ELFMAG, SELFMAG) != 0)
        return fail(error, "%s: not an ELF file", name);
    elf_version(EV_CURRENT);
    char *copy = memcpy(allocate(size, 1), bytes, size); /* libelf wants to be able to write */
    Elf *file = elf_memory(copy, size);
    bool loaded = load(name, file, image, error);
    elf_end(file);
    free(copy);
    return loaded;
}
