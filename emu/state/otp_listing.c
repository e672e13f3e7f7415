#include "state/otp_listing.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "chip_model.h"
#include "commands/registers.h"

enum { LINE_SIZE = 512, OPTION_READ_SIZE = 11 };

typedef struct {
    const uint8_t *bytes;
    size_t size, at;
    int number;
    char text[LINE_SIZE];
} lines;

/* Bytes that a listing gives in order, on one line or many. */
typedef struct {
    const char *label;
    uint8_t *bytes;
    size_t size, filled;
} part;

/* In lower case. Zero bytes are dropped, which makes UTF-16 plain. */
static bool next_line(lines *in) {
    size_t length = 0;
    bool after_return = in->at > 0 && in->bytes[in->at - 1] == '\r';
    if (in->at == in->size)
        return false;
    in->number++;
    while (in->at < in->size) {
        uint8_t byte = in->bytes[in->at++];
        if (byte == '\r' || (byte == '\n' && (length || !after_return)))
            break;
        after_return &= byte == 0;
        if (byte && byte != '\n' && length + 1 < sizeof in->text)
            in->text[length++] = (char)tolower(byte);
    }
    in->text[length] = '\0';
    return true;
}

/* Serial monitors put a time before each line, so a label may stand anywhere. Returns the text
 * after "LABEL ADDRESS:", or NULL. */
static const char *after_label(const char *line, const char *label, unsigned long *address) {
    const char *found = strstr(line, label);
    char *end;
    if (!found)
        return NULL;
    *address = strtoul(found + strlen(label), &end, 10);
    return *end == ':' ? end + 1 : NULL;
}

bool epd_is_otp_listing(const uint8_t *bytes, size_t size) {
    unsigned long address;
    for (lines in = {.bytes = bytes, .size = size}; next_line(&in);)
        if (after_label(in.text, "otp bw", &address))
            return true;
    return false;
}

/* A part may start again, as when the board was reset. Once it is whole, the rest is not needed. */
static bool read_line(const lines *in, part *into, epd_error *error) {
    unsigned long address;
    const char *at = after_label(in->text, into->label, &address);
    if (!at || into->filled == into->size)
        return true;
    if (address != 0 && address != into->filled)
        return epd_fail(
            error, "line %d: \"%s\" should go on from %u, not %lu; some text before it is lost",
            in->number, into->label, (unsigned)into->filled, address);
    into->filled = address;
    for (at += strspn(at, " \t"); *at && into->filled < into->size; at += strspn(at, " \t")) {
        if (strspn(at, "0123456789abcdef") != 2)
            return epd_fail(error, "line %d: byte %u of \"%s\" is not two hex digits", in->number,
                            (unsigned)into->filled, into->label);
        into->bytes[into->filled++] = (uint8_t)strtoul((char[]){at[0], at[1], 0}, NULL, 16);
        at += 2;
    }
    return true;
}

static bool read_part(const uint8_t *bytes, size_t size, part wanted, epd_error *error) {
    for (lines in = {.bytes = bytes, .size = size}; next_line(&in);)
        if (!read_line(&in, &wanted, error))
            return false;
    return wanted.filled == wanted.size ||
           epd_fail(error, "\"%s\" has %u of its %u bytes; save all that the sketch prints",
                    wanted.label, (unsigned)wanted.filled, (unsigned)wanted.size);
}

/* The read gives the VCOM register between the display option's first byte and its second. */
static void take_option(const epd_chip *chip, const uint8_t *option, epd_otp *otp) {
    size_t count = (size_t)epd_op_parameters(chip, EPD_OP_DISPLAY_OPTION);
    for (size_t index = 0; index < sizeof otp->display_option; index++)
        otp->display_option[index] = index < count ? option[index + (index > 0)] : 0;
    otp->vcom[(option[0] & EPD_SPARE_VCOM_BIT) != 0] = option[1];
}

static bool has_a_range(const epd_chip *chip, const epd_otp *otp) {
    for (int set = chip->first_set_is_default; set < chip->otp_sets; set++)
        if (epd_otp_range(chip, otp, set).min < epd_otp_range(chip, otp, set).max)
            return true;
    return false;
}

bool epd_otp_listing_read(const epd_chip *chip, epd_otp *otp, const uint8_t *bytes, size_t size,
                          epd_error *error) {
    epd_otp listed = *otp;
    uint8_t option[OPTION_READ_SIZE] = {0};
    size_t whole = epd_otp_size(chip), bank = (size_t)(chip->sources / 8) * (size_t)chip->gates;
    size_t in_bw = whole < bank ? whole : bank;
    const part parts[] = {
        {"otp option", option, sizeof option, 0},
        {"otp user", listed.user_id, sizeof listed.user_id, 0},
        {"otp bw", listed.waveforms, in_bw, 0},
        {"otp red", listed.waveforms + in_bw, whole - in_bw, 0},
    };
    for (size_t index = 0; index < sizeof parts / sizeof *parts; index++)
        if (!read_part(bytes, size, parts[index], error))
            return false;
    if (!has_a_range(chip, &listed))
        return epd_fail(
            error,
            "it holds no temperature range where the %s keeps them: the chip is another, "
            "its OTP is blank, or its answers on SDA did not reach the board",
            chip->name);
    take_option(chip, option, &listed);
    listed.stand_in = false;
    *otp = listed;
    return true;
}
