#include "hosts/world/register_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

enum { LONGEST_ROW = 256, ADDRESSES = 65536, DUMP_COLUMNS = 16 };

/* Rows may overlap, as on a device whose registers are words or whose addresses are commands. */
typedef struct {
    unsigned address, size;
    uint8_t bytes[LONGEST_ROW];
} register_row;

struct register_file {
    register_row *rows;
    size_t row_count, row_capacity;
    unsigned address_bytes;
    unsigned pointer, offset; /* the address last written, and the bytes read since */
    uint8_t memory[ADDRESSES];
    bool listed[ADDRESSES];
};

static const char *skip_gaps(const char *text) {
    return text + strspn(text, " \t\r,");
}

/* Returns how many digits it had. */
static size_t read_hex(const char **text, unsigned *value) {
    const char *start = *text + (!strncmp(*text, "0x", 2) || !strncmp(*text, "0X", 2) ? 2 : 0);
    size_t digits = strspn(start, "0123456789abcdefABCDEF");
    *value = digits && digits <= 4 ? (unsigned)strtoul(start, NULL, 16) : 0;
    *text = start + digits;
    return digits;
}

static bool ends_line(const char *text) {
    return !*text || *text == '\n' || *text == '#';
}

/* NULL, or what is wrong with it. i2cdump's heading, its XX and its column of text are skipped. */
static const char *add_row(register_file *device, const char *text) {
    text = skip_gaps(text);
    if (ends_line(text) || !strncmp(text, "0  1  2", strlen("0  1  2")))
        return NULL;
    register_row row = {0};
    size_t digits = read_hex(&text, &row.address);
    text = skip_gaps(text);
    if (!digits || digits > 4 || *text != ':')
        return "a line is a register, a colon and bytes, all in hexadecimal, as in \"d0: 60\"";
    unsigned address_bytes = digits > 2 ? 2 : 1;
    if (device->row_count && address_bytes != device->address_bytes)
        return "all registers must have two digits, or all four";
    device->address_bytes = address_bytes;
    for (text = skip_gaps(text + 1); !ends_line(text); text = skip_gaps(text)) {
        unsigned value = 0xff;
        if (!strncmp(text, "XX", 2))
            text += 2;
        else if (!(digits = read_hex(&text, &value)) || digits > 2)
            return "a byte is one or two hexadecimal digits";
        if (row.size == LONGEST_ROW)
            return "a line holds at most 256 bytes";
        row.bytes[row.size++] = (uint8_t)value;
        if (row.size == DUMP_COLUMNS && !strncmp(text, "    ", 4))
            break;
    }
    device->rows = grow(device->rows, &device->row_capacity, device->row_count + 1, sizeof row);
    device->rows[device->row_count++] = row;
    return NULL;
}

static unsigned wrapped(const register_file *device, unsigned address) {
    return address % (device->address_bytes == 2 ? ADDRESSES : 256);
}

register_file *register_file_parse(const char *name, const char *text, epd_error *error) {
    register_file *device = allocate(1, sizeof *device);
    device->address_bytes = 1;
    text += strncmp(text, "\xef\xbb\xbf", 3) ? 0 : 3;
    for (int line = 1; *text; line++) {
        const char *problem = add_row(device, text);
        if (problem) {
            fail(error, "%s:%d: %s", name, line, problem);
            register_file_free(device);
            return NULL;
        }
        text += strcspn(text, "\n");
        text += *text != '\0';
    }
    for (size_t i = 0; i < device->row_count; i++) {
        const register_row *row = &device->rows[i];
        for (unsigned offset = 0; offset < row->size; offset++) {
            device->memory[wrapped(device, row->address + offset)] = row->bytes[offset];
            device->listed[wrapped(device, row->address + offset)] = true;
        }
    }
    return device;
}

void register_file_free(register_file *device) {
    if (device)
        free(device->rows);
    free(device);
}

void register_file_write(register_file *device, const uint8_t *bytes, size_t count) {
    if (count < device->address_bytes)
        return;
    device->pointer = device->address_bytes == 2 ? (unsigned)bytes[0] << 8 | bytes[1] : bytes[0];
    device->offset = 0;
    for (size_t i = device->address_bytes; i < count; i++) {
        unsigned address = wrapped(device, device->pointer + (unsigned)i - device->address_bytes);
        if (!device->listed[address])
            device->memory[address] = bytes[i];
    }
}

void register_file_read(register_file *device, uint8_t *bytes, size_t count) {
    const register_row *row = NULL;
    for (size_t i = 0; i < device->row_count; i++)
        if (device->rows[i].address == device->pointer)
            row = &device->rows[i];
    for (size_t i = 0; i < count; i++, device->offset++)
        bytes[i] = row && device->offset < row->size
                       ? row->bytes[device->offset]
                       : device->memory[wrapped(device, device->pointer + device->offset)];
}
