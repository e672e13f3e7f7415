#include "inputs/other_files.h"

#include <stdlib.h>
#include <string.h>

#include "inputs/tables/table_reader.h"
#include "support/fail.h"
#include "support/text.h"
#include "support/text_scan.h"
#include "traffic/family/family.h"

#define SIGNATURE(text) (text), sizeof(text) - 1
#define UNPACK "unpack it first; of packed files, only gzip is read as it is"
#define PICTURE "give the capture or trace here, and a picture to --expect"
#define FIRMWARE "firmware is run, not replayed; see 'epdemu run' and 'epdemu avr'"
#define LOGIC_1                                                                                    \
    "a Saleae Logic 1 capture (.logicdata), whose format is closed: open it in Logic 1.x, choose " \
    "Options > Export Data, and save it as VCD or CSV"

static const struct {
    size_t offset;
    const char *bytes;
    size_t size;
    const char *verdict;
} signatures[] = {
    {0, SIGNATURE("\xfd\x37zXZ\0"),
     "packed with xz: unpack it with 'xz -d', or pipe 'xzcat' into -"},
    {0, SIGNATURE("\x28\xb5\x2f\xfd"), "packed with zstd: " UNPACK},
    {4, SIGNATURE("1AY&SY"), "packed with bzip2: " UNPACK},
    {0, SIGNATURE("7z\xbc\xaf\x27\x1c"), "a 7z archive: " UNPACK},
    {0, SIGNATURE("Rar!\x1a\x07"), "a RAR archive: " UNPACK},
    {257, SIGNATURE("ustar"), "a tar archive: unpack it, and give the capture in it"},
    {0, SIGNATURE("\x1f\x8b\x08"), "packed with gzip twice: unpack it once"},
    {0, SIGNATURE("\x89PNG\r\n"), "a PNG picture, not bus traffic: " PICTURE},
    {0, SIGNATURE("\xff\xd8\xff\xe0"), "a JPEG picture, not bus traffic: " PICTURE},
    {0, SIGNATURE("\xff\xd8\xff\xe1"), "a JPEG picture, not bus traffic: " PICTURE},
    {0, SIGNATURE("GIF8"), "a GIF picture, not bus traffic: " PICTURE},
    {0, SIGNATURE("%PDF-"), "a PDF document: save the log in it as plain text"},
    {0, SIGNATURE("{\\rtf"), "an RTF document: save the log in it as plain text"},
    {0, SIGNATURE("\xd0\xcf\x11\xe0"), "an office document: save it as CSV or plain text"},
    {0, SIGNATURE("\177ELF"), "an ELF program: " FIRMWARE},
    {0, SIGNATURE("UF2\n"), "a UF2 firmware image: " FIRMWARE},
};

/* The headings and prefixes of other protocols' decoders, in Logic 1 and 2, sigrok and DSView. */
static const struct {
    const char *mark;
    bool is_i2c;
} decoders[] = {{"ACK/NAK", true},        {"\"ack\"", true},  {",ack,", true},
                {"i2c-1:", true},         {" I2C: ", true},   {":I2C:", true},
                {"I²C: ", true},          {"uart-1:", false}, {" UART: ", false},
                {"Framing Error", false}, {":UART:", false},  {"Async Serial", false}};

static bool starts_with_lut_text(const char *text) {
    while (text += strspn(text, " \t\n"), *text == '#')
        text += strcspn(text, "\n");
    return word_is(text, strcspn(text, " \t\n"), "lut");
}

bool check_signature(const source_file *source, epd_error *error) {
    enum { LOGIC_1_TITLE_WITHIN = 32 };
    const char *name = source->name;
    for (size_t index = 0; index < sizeof signatures / sizeof *signatures; index++) {
        size_t offset = signatures[index].offset, size = signatures[index].size;
        if (offset + size <= source->head_size &&
            memcmp(source->head + offset, signatures[index].bytes, size) == 0)
            return fail(error, "%s: this is %s", name, signatures[index].verdict);
    }
    if (source->head_size > LOGIC_1_TITLE_WITHIN && source->head[0] == 0x7f &&
        memmem(source->head, LOGIC_1_TITLE_WITHIN, SIGNATURE("Data save")))
        return fail(error, "%s: this is " LOGIC_1, name);
    if (text_ends_with(name, ".logicdata") && memchr(source->head, 0, source->head_size))
        return fail(error, "%s: this is " LOGIC_1, name);
    return !(text_ends_with(name, ".lut") && starts_with_lut_text(source->text_head)) ||
           refuse_lut(name, 0, 0, error);
}

bool is_size_of_lut(uint64_t size) {
    const chip_family *family = ssd16xx_family();
    for (size_t index = 0; index < family->chip_count; index++)
        if (size >= epd_lut_size(family->chips[index].lut_layout) &&
            size <= epd_waveform_set_size(&family->chips[index]) &&
            (size == epd_lut_size(family->chips[index].lut_layout) ||
             size + 1 >= epd_waveform_set_size(&family->chips[index])))
            return true;
    return false;
}

bool refuse_lut(const char *name, uint32_t line, uint64_t size, epd_error *error) {
    short_text place = {""}, bytes = {""};
    if (line)
        snprintf(place.text, sizeof place.text, ":%u", line);
    if (size)
        snprintf(bytes.text, sizeof bytes.text, " of %u bytes", (unsigned)size);
    return fail(error, "%s%s: this looks like a LUT%s, not bus traffic: open it with 'epdemu lut'",
                name, place.text, bytes.text);
}

/* A devicetree's "lut = [80 60 ...]", or a dump under such a title. */
static bool names_lut(const char *text) {
    for (const char *at = text; (at = strcasestr(at, "lut")); at++) {
        const char *next = at + strcspn(at, "=:\n");
        next += strspn(next, " \t\n=:[{<(");
        if (next - at < 80 && is_digit(*next) &&
            (at == text || !word_length(at - 1) || at[-1] == '_'))
            return true;
    }
    return false;
}

bool refuse_unknown(source_file *source, const char *formats, epd_error *error) {
    const char *name = source->name, *text = source->text_head;
    bool is_binary =
        memchr(source->head, 0, source->head_size) && strlen(text) * 4 < source->head_size;
    if (text_ends_with(name, ".logicdata"))
        return fail(error, "%s: this is " LOGIC_1, name);
    if (text_ends_with(name, ".kvdat") || text_ends_with(name, ".dwf3work") ||
        text_ends_with(name, ".fst"))
        return fail(error, "%s: this format is not read: export the capture as VCD or CSV", name);
    if (memchr(source->head, 0, source->head_size) && is_size_of_lut(source->size))
        return refuse_lut(name, 0, source->size, error);
    for (size_t index = 0; index < sizeof decoders / sizeof *decoders; index++)
        if (strcasestr(text, decoders[index].mark))
            return fail(error, "%s: this is a decoder's export of %s", name,
                        decoders[index].is_i2c ? "I2C, " NOT_THE_BUS_I2C
                                               : "UART, " NOT_THE_BUS_UART);
    if (!is_binary && !check_for_other_arrays(source, error))
        return false;
    if (names_lut(text))
        return refuse_lut(name, 0, 0, error);
    if (text[0] == ':' && strspn(text + 1, HEX_DIGITS) >= 10)
        return fail(error, "%s: this is an Intel HEX file: " FIRMWARE, name);
    if (text[strspn(text, " \t\n")] == '{' && strstr(text, "\"chip\""))
        return fail(error, "%s: this looks like a panel file: give it to --panel", name);
    return fail(error,
                "%s:1: this is no trace, capture or log that epdemu knows: %s. --format takes %s",
                name,
                is_binary ? "it is binary, and its bytes are no SSD16xx commands"
                          : "no line names a command, as 'C 12' or 'cmd 0x12' does",
                formats);
}
