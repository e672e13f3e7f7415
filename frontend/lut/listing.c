#include "lut/listing.h"

#include <ctype.h>
#include <string.h>

#include "lut/design/loader_code.h"
#include "lut/explain.h"
#include "outputs/driver/driver.h"
#include "support/text.h"
#include "traffic/lut_table/lut_lines.h"
#include "traffic/lut_table/lut_text.h"

typedef struct {
    FILE *stream;
    const lut *table;
    listing_language language;
    size_t at; /* the next byte of the set */
} listing;

static const char *comment_mark(const listing *out) {
    return out->language == LISTING_C ? "//" : "#";
}

static void put_bytes(listing *out, size_t count, const char *comment) {
    bool spi = out->language == LISTING_SPI;
    fputs(spi ? "D" : "   ", out->stream);
    for (size_t i = 0; i < count; i++)
        fprintf(out->stream, spi ? " %02x" : " 0x%02X,", out->table->set[out->at++]);
    fprintf(out->stream, "  %s %s\n", comment_mark(out), comment);
}

static void put_lut(listing *out) {
    lut_line lines[LUT_MAX_LINES];
    for (int i = 0, count = lut_lines(&out->table->chip, out->table->mode, lines); i < count; i++)
        put_bytes(out, lines[i].size, lines[i].comment);
}

static void put_tail(listing *out) {
    const lut *table = out->table;
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, count = lut_tail(&table->chip, tail); i < count; i++) {
        bool invented = tail[i].op == EPD_OP_VCOM && table->author == LUT_STAND_IN;
        bool given = table->given[tail[i].op] && !invented;
        char comment[160];
        snprintf(comment, sizeof comment, "0x%02X, %s%s", tail[i].code, epd_op_title(tail[i].op),
                 given      ? ""
                 : invented ? ": invented; use your panel's"
                            : ": only the reset value; use your panel's");
        if (out->language == LISTING_SPI)
            fprintf(out->stream, "%sC %02x ", given ? "" : "# ", tail[i].code);
        put_bytes(out, tail[i].size, comment);
    }
    if (table->chip.set_padding && out->language != LISTING_SPI)
        put_bytes(out, table->chip.set_padding, "unused");
}

/* A name from a file can be any text, or a keyword. */
static void put_identifier(FILE *stream, const char *name) {
    if (!strcasestr(name, "lut") || isdigit((unsigned char)*name))
        fputs(*name ? "lut_" : "lut", stream);
    for (; *name; name++)
        fputc(isalnum((unsigned char)*name) ? *name : '_', stream);
}

void listing_write(FILE *stream, const lut *table, listing_language language) {
    if (language == LISTING_TEXT) {
        lut_text_write(stream, table);
        return;
    }
    language = language == LISTING_ARDUINO || language == LISTING_C_HEADER ? LISTING_C : language;
    listing out = {stream, table, language, 0};
    for (const char *const *line = lut_warning(table); *line; line++)
        fprintf(stream, "%s %s\n", comment_mark(&out), *line);
    if (language == LISTING_C)
        fputs("#include <stdint.h>\n\n", stream);
    const epd_chip *chip = &table->chip;
    epd_waveform waveform = lut_waveform(table);
    fprintf(stream, "%s ", comment_mark(&out));
    text_print_safe(stream, phrase_layout(table).text);
    fprintf(stream, "; %s", phrase_length(&waveform).text);
    if (epd_op_code(chip, EPD_OP_LINE_WIDTH) >= 0)
        fprintf(stream, " with %d gates", table->gates);
    fputc('\n', stream);
    if (language != LISTING_SPI)
        fprintf(stream,
                "%s Send the first %zu bytes with command 0x%02X, and display with 0x%02X = "
                "0x%02X, which loads no other LUT.\n",
                comment_mark(&out), epd_lut_size(chip->lut_layout),
                epd_op_code(chip, EPD_OP_WRITE_LUT), epd_op_code(chip, EPD_OP_UPDATE_SEQUENCE),
                display_sequence(table));

    if (language == LISTING_SPI) {
        fprintf(stream, "C %02x\n", epd_op_code(chip, EPD_OP_WRITE_LUT));
    } else {
        fputs(language == LISTING_C ? "static const uint8_t " : "", stream);
        put_identifier(stream, table->name);
        fputs(language == LISTING_C ? "[] = {\n" : " = [\n", stream);
    }
    put_lut(&out);
    put_tail(&out);
    if (language == LISTING_SPI)
        fprintf(stream, "C %02x %02x  # display with it, and load none from the OTP\n",
                epd_op_code(chip, EPD_OP_UPDATE_SEQUENCE), display_sequence(table));
    else
        fputs(language == LISTING_C ? "};\n" : "]\n", stream);
}

void listing_write_file(FILE *stream, const char *path, const lut *passes, int count,
                        const epd_panel *panel, listing_language language) {
    static const driver_language as_driver[] = {[LISTING_C] = DRIVER_C,
                                                [LISTING_PYTHON] = DRIVER_PYTHON,
                                                [LISTING_ARDUINO] = DRIVER_ARDUINO,
                                                [LISTING_C_HEADER] = DRIVER_C_HEADER};
    bool is_code = language != LISTING_SPI && language != LISTING_TEXT;
    driver_plan *plan =
        is_code && passes->author == LUT_DESIGNED ? plan_for_luts(passes, count, panel) : NULL;
    if (plan)
        driver_write(stream, plan, as_driver[language], path);
    for (int pass = 0; !plan && pass < count; pass++) {
        fputs(pass ? "\n" : "", stream);
        listing_write(stream, &passes[pass], language);
    }
    plan_free(plan);
}

void listing_write_all(FILE *stream, const lut *passes, int count, const epd_panel *panel,
                       listing_language language) {
    listing_write_file(stream, NULL, passes, count, panel, language);
}
