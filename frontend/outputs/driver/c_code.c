#include "outputs/driver/c_code.h"

#include <stdlib.h>
#include <string.h>

#include "outputs/driver/example.h"

/* A sketch's pictures stay whole up to this size, so that it needs no buffers and fits an Uno. */
enum { MOST_UNPACKED_BYTES = 16384, STRING_PIECE = 80 };

// clang-format off
static const char *const opening[] = {
    "//",
    "// To try it with no hardware:",
    "?!arduino //     cc ${file} $(pkg-config --cflags --libs epdemu) -o driver",
    "?!arduino //     epdemu run --no-devices --fast --panel ${panel} --image glass.png -- ./driver",
    "?arduino //     epdemu arduino ${file} --panel ${panel} --image glass.png",
    "?unnamed_panel // where panel.json is the file that --save-panel writes.",
    "?!arduino // On your own board, define EPAPER_OWN_BOARD and write the five board_ functions. To leave the",
    "?!arduino // example out, define EPAPER_NO_EXAMPLE.",
    "",
    "?arduino #include <SPI.h>",
    "?arduino ",
    "?arduino // Your wiring. SCL and SDA go to the board's SPI clock and MOSI.",
    "?arduino #ifdef ESP32",
    "?arduino enum { PIN_CS = 5, PIN_DC = 17, PIN_RESET = 16, PIN_BUSY = 4 };",
    "?arduino #else",
    "?arduino enum { PIN_CS = 10, PIN_DC = 9, PIN_RESET = 8, PIN_BUSY = 7 };",
    "?arduino #endif",
    "?!arduino #include <stdbool.h>",
    "?!arduino #include <stddef.h>",
    "?!arduino #include <stdint.h>",
    "?!arduino #include <string.h>",
    "",
    "// ---- What the driver offers ----",
    "",
    "#define EPAPER_WIDTH ${width}",
    "#define EPAPER_HEIGHT ${height}",
    "",
    "// A picture is rows from the top, each padded to 8 pixels, with the leftmost pixel in the top bits",
    "// of a byte. NULL is a white picture. Each call returns false if BUSY stays high.",
    "#define EPAPER_ROW_BYTES(bits) ((EPAPER_WIDTH + 7) / 8 * (bits))",
    "#define EPAPER_PICTURE_BYTES(bits) ((size_t)EPAPER_ROW_BYTES(bits) * EPAPER_HEIGHT)",
    "?arduino ?packed #define PICTURE_BYTE(address) (*(address)) // pgm_read_byte for an AVR's PROGMEM",
    "?arduino ?!packed #define PICTURE_BYTE(address) pgm_read_byte(address) // *(address) for an AVR's RAM",
    "",
    "// Resets the chip and sets it up. The functions that show a picture call it when they need to.",
    "bool epaper_init(void);",
    NULL};

static const char *const board_and_types[] = {
    "",
    "// Deep sleep. The picture stays, and the next one wakes the chip.",
    "void epaper_sleep(void);",
    "",
    "?!arduino // ---- What it needs of the board ----",
    "?!arduino ",
    "?!arduino typedef enum { PIN_CS, PIN_DC, PIN_RESET } board_pin;",
    "?!arduino ",
    "?!arduino void board_init(void);",
    "?!arduino void board_spi_write(const uint8_t *bytes, size_t count); // mode 0, top bit first, about 4 MHz",
    "?!arduino void board_set_pin(board_pin pin, bool level);",
    "?!arduino bool board_is_busy(void);",
    "?!arduino void board_delay_ms(uint32_t milliseconds);",
    "?!arduino ",
    "// ---- This panel ----",
    "",
    "// A rectangle of the picture, and the RAM window that takes it row by row.",
    "typedef struct {",
    "    int x, y, row_bytes, rows;",
    "    uint8_t entry_mode;",
    "    uint16_t x_start, x_end, y_start, y_end;",
    "?cascade     uint8_t chip; // 0x80 in a command's code addresses the second chip",
    "} ram_area;",
    "",
    NULL};

static const char *const helpers[] = {
    "",
    "// ---- The driver ----",
    "",
    "static void transfer(bool is_data, const uint8_t *bytes, size_t count) {",
    "?!arduino     board_set_pin(PIN_DC, is_data);",
    "?!arduino     board_set_pin(PIN_CS, false);",
    "?!arduino     board_spi_write(bytes, count);",
    "?!arduino     board_set_pin(PIN_CS, true);",
    "?arduino     SPI.beginTransaction(SPISettings(4000000, MSBFIRST, SPI_MODE0));",
    "?arduino     digitalWrite(PIN_DC, is_data ? HIGH : LOW);",
    "?arduino     digitalWrite(PIN_CS, LOW);",
    "?arduino     for (size_t i = 0; i < count; i++)",
    "?arduino         SPI.transfer(bytes[i]);",
    "?arduino     digitalWrite(PIN_CS, HIGH);",
    "?arduino     SPI.endTransaction();",
    "}",
    "",
    "static void send_command(uint8_t code, const uint8_t *data, size_t count) {",
    "    transfer(false, &code, 1);",
    "    if (count > 0)",
    "        transfer(true, data, count);",
    "}",
    "",
    "// A command and its data.",
    "#define SEND(...)                                             \\",
    "    do {                                                      \\",
    "        const uint8_t words[] = {__VA_ARGS__};                \\",
    "        send_command(words[0], words + 1, sizeof words - 1);  \\",
    "    } while (0)",
    "#define LOW_BYTE(number) (uint8_t)(number)",
    "?wide_y #define TWO_BYTES(number) LOW_BYTE(number), LOW_BYTE((number) >> 8)",
    "",
    "static bool wait_until_idle(void) {",
    "    for (long waited = 0; waited < 120000; waited += 2) {",
    "        ${delay}(2);",
    "        if (!${is_busy})",
    "            return true;",
    "    }",
    "    return false;",
    "}",
    "",
    "// Runs the steps that the bits of `sequence` choose, and waits for them.",
    "static bool activate(uint8_t sequence) {",
    "    SEND(0x22, sequence);",
    "    SEND(0x20);",
    "    return wait_until_idle();",
    "}",
    "",
    "static int pixel_at(const uint8_t *picture, int bits, int x, int y) {",
    "    int white = (1 << bits) - 1;",
    "    if (!picture || x < 0 || x >= EPAPER_WIDTH)",
    "        return white;",
    "?!arduino     uint8_t byte = picture[(size_t)y * EPAPER_ROW_BYTES(bits) + x * bits / 8];",
    "?arduino     uint8_t byte = PICTURE_BYTE(picture + (size_t)y * EPAPER_ROW_BYTES(bits) + x * bits / 8);",
    "    return (byte >> (8 - bits - x * bits % 8)) & white;",
    "}",
    "",
    "// Fills one RAM plane. Bit n of `ones` is the plane's bit for a pixel whose value is n.",
    "static void write_plane(const ram_area *area, uint8_t code, const uint8_t *picture, int bits,",
    "                        unsigned ones) {",
    "?cascade #define FOR_CHIP(code) (uint8_t)((code) | area->chip)",
    "    SEND(${open}0x11${close}, area->entry_mode);",
    "    SEND(${open}0x44${close}, ${x}(area->x_start), ${x}(area->x_end));",
    "    SEND(${open}0x45${close}, ${y}(area->y_start), ${y}(area->y_end));",
    "    SEND(${open}0x4E${close}, ${x}(area->x_start));",
    "    SEND(${open}0x4F${close}, ${y}(area->y_start));",
    "    SEND(${open}code${close});",
    "    for (int y = area->y; y < area->y + area->rows; y++) {",
    "        uint8_t row[EPAPER_ROW_BYTES(1) + 1] = {0};",
    "        for (int i = 0; i < 8 * area->row_bytes; i++)",
    "            if ((ones >> pixel_at(picture, bits, area->x + i, y)) & 1)",
    "                row[i / 8] |= 0x80 >> (i % 8);",
    "        transfer(true, row, (size_t)area->row_bytes);",
    "    }",
    "}",
    "",
    "bool epaper_init(void) {",
    "    set_up_for = FOR_NOTHING;",
    "    ${set_pin}(PIN_RESET, ${low});",
    "    ${delay}(10);",
    "    ${set_pin}(PIN_RESET, ${high});",
    "    ${delay}(10);",
    "    SEND(0x12);                             // Soft reset, which keeps the RAM",
    "    ${delay}(10);",
    "    if (!wait_until_idle())",
    "        return false;",
    NULL};

static const char *const sleep_and_board[] = {
    "",
    "void epaper_sleep(void) {",
    "    SEND(0x10, ${sleep_mode});",
    "    set_up_for = FOR_NOTHING;",
    "}",
    "?!arduino ",
    "?!arduino // ---- A board with epdemu's panel on it ----",
    "?!arduino ",
    "?!arduino #ifndef EPAPER_OWN_BOARD",
    "?!arduino #include <epdemu_board.h>",
    "?!arduino #include <stdio.h>",
    "?!arduino #include <stdlib.h>",
    "?!arduino ",
    "?!arduino static epd_board *board;",
    "?!arduino ",
    NULL};

static const char *const emulated_board[] = {
    "",
    "static void close_board(void) {",
    "    epd_board_close(board);",
    "}",
    "",
    "void board_init(void) {",
    "    epd_error error;",
    "    board = epd_board_open(PANEL, &error);",
    "    if (!board) {",
    "        fprintf(stderr, \"%s\\n\", error.message);",
    "        exit(2);",
    "    }",
    "    atexit(close_board);",
    "}",
    "",
    "void board_spi_write(const uint8_t *bytes, size_t count) {",
    "    epd_board_spi(board, bytes, NULL, count);",
    "}",
    "",
    "void board_set_pin(board_pin pin, bool level) {",
    "    static const epd_pin pins[] = {EPD_PIN_CS, EPD_PIN_DC, EPD_PIN_RES};",
    "    epd_board_set_pin(board, pins[pin], level);",
    "}",
    "",
    "bool board_is_busy(void) {",
    "    return epd_board_get_pin(board, EPD_PIN_BUSY);",
    "}",
    "",
    "void board_delay_ms(uint32_t milliseconds) {",
    "    epd_board_delay(board, milliseconds * EPD_MS);",
    "}",
    "#endif",
    NULL};

static const char *const example_opening[] = {
    "",
    "// ---- An example, which ${example} ----",
    "?!arduino ",
    "?!arduino #ifndef EPAPER_NO_EXAMPLE",
    "?packed static uint8_t picture[EPAPER_PICTURE_BYTES(${most_bits})];",
    "?before static uint8_t before[sizeof picture];",
    "?packed ",
    "?packed // Each picture is kept as the bits that differ from the last, in runs: a byte n below 128 and then",
    "?packed // n + 1 bytes, or 128 + n and then one byte that stands for n + 1.",
    "?packed static void next_picture(const uint8_t *changes, size_t size) {",
    "?before     memcpy(before, picture, sizeof picture);",
    "?packed     for (size_t in = 0, out = 0; in < size; in++) {",
    "?packed         int head = ${read_change}in${read_end};",
    "?packed         for (int n = 0; n <= head % 128; n++) {",
    "?packed             in += n == 0 || head < 128;",
    "?packed             picture[out++] ^= ${read_change}in${read_end};",
    "?packed         }",
    "?packed     }",
    "?packed }",
    NULL};

static const char *const main_opening[] = {
    "",
    "?!arduino int main(void) {",
    "?!arduino     board_init();",
    "?arduino void setup() {",
    "?arduino     digitalWrite(PIN_CS, HIGH);",
    "?arduino     digitalWrite(PIN_RESET, HIGH);",
    "?arduino     pinMode(PIN_CS, OUTPUT);",
    "?arduino     pinMode(PIN_DC, OUTPUT);",
    "?arduino     pinMode(PIN_RESET, OUTPUT);",
    "?arduino     pinMode(PIN_BUSY, INPUT);",
    "?arduino     SPI.begin();",
    "    ${delay}(10); // for the supply to settle",
    "?packed     memset(picture, 0xFF, sizeof picture);",
    "?!arduino     bool ok = true;",
    NULL};

static const char *const main_closing[] = {
    "?!arduino     return ok ? 0 : 1;",
    "}",
    "?!arduino #endif",
    "?arduino ",
    "?arduino void loop() {",
    "?arduino }",
    NULL};
// clang-format on

static void write_signature(const code_writer *out, const refresh_plan *refresh, const char *end) {
    fprintf(out->stream, "bool epaper_%s(%sconst uint8_t *picture)%s\n", show_name(refresh).text,
            refresh_takes_before(refresh) ? "const uint8_t *before, " : "", end);
}

static void write_declarations(const code_writer *out) {
    const driver_plan *plan = out->plan;
    for (const refresh_plan *at = plan->refreshes; at < plan->refreshes + plan->refresh_count;
         at++) {
        fputc('\n', out->stream);
        code_comment(out, 0, "%s %s%s", at->about, code_picture_format(out, at),
                     refresh_takes_before(at) ? " `before` is the picture that is on the glass."
                                              : "");
        write_signature(out, at, ";");
    }
}

static void write_constants(const code_writer *out) {
    const driver_plan *plan = out->plan;
    FILE *stream = out->stream;
    for (size_t i = 0; i < out->area_count; i++) {
        const ram_area *area = out->areas[i];
        ram_window window = area_window(area, &plan->panel.chip);
        fprintf(stream, "static const ram_area %s = {%d, %d, %d, %d, 0x%02X, %d, %d, %d, %d%s};\n",
                area_name(out, area).text, area->x, area->y, area->bytes, area->rows,
                window.entry_mode, window.x_start, window.x_end, window.y_start, window.y_end,
                plan->panel.chips == 1 ? ""
                : area->chip           ? ", 0x80"
                                       : ", 0x00");
    }
    for (size_t i = 0; i < out->lut_count; i++) {
        fprintf(stream, "\nstatic const uint8_t %s[] = {\n", out->luts[i].name);
        code_lut_rows(out, &out->luts[i]);
        fputs("};\n", stream);
    }
    fputs("\n// The kind of refresh that the registers are set for.\nstatic enum { FOR_NOTHING",
          stream);
    for (size_t i = 0; i < plan->refresh_count; i++)
        fprintf(stream, ",%sFOR_%s", i % 5 == 4 ? "\n    " : " ",
                mode_name(&plan->refreshes[i]).text);
    fputs(" } set_up_for;\n", stream);
}

static void write_script(const code_writer *out, const command_script *script, int indent) {
    for (size_t i = 0; i < script->count; i++) {
        const plan_command *command = &script->items[i];
        const char *name = code_lut_name(out, command);
        int column = fprintf(out->stream, "%*s", indent, "");
        if (command->op == EPD_OP_ACTIVATE) {
            column += fprintf(out->stream, "activate(0x%02X);", command->bytes[0]);
        } else if (name) {
            column += fprintf(out->stream, "send_command(0x%02X, %s, sizeof %s);", command->code,
                              name, name);
        } else {
            column += fprintf(out->stream, "SEND(0x%02X, ", command->code);
            column = code_bytes(out, column, indent + 5, command->bytes, command->count);
            column += fprintf(out->stream, ");");
        }
        code_describe(out, column, command);
        if (command->op == EPD_OP_WRITE_SENSOR)
            fprintf(out->stream, "%*swait_until_idle();\n", indent, "");
    }
}

static void write_planes(const code_writer *out, const refresh_plan *refresh,
                         const plane_rule *rules) {
    for (int plane = 0; plane < (plan_has_one_plane(out->plan) ? 1 : 2); plane++) {
        int code = epd_op_code(&out->plan->panel.chip, plane ? EPD_OP_WRITE_RED : EPD_OP_WRITE_BW);
        for (const ram_area *area = refresh->areas; area < refresh->areas + refresh->area_count;
             area++)
            fprintf(out->stream, "    write_plane(&%s, 0x%02X, %s, %d, 0x%0*X); // %s\n",
                    area_name(out, area).text, code,
                    rules[plane].from_before ? "before" : "picture", refresh->bits,
                    refresh->bits == 4 ? 4 : 1, rules[plane].ones,
                    plane_meaning(refresh, rules[plane]));
    }
}

static void write_show(const code_writer *out, const refresh_plan *refresh) {
    FILE *stream = out->stream;
    fputc('\n', stream);
    write_signature(out, refresh, " {");
    fprintf(
        stream,
        "    if (set_up_for != FOR_%s) {\n        if (!epaper_init())\n            return false;\n",
        mode_name(refresh).text);
    write_script(out, &refresh->setup, 8);
    fprintf(stream, "        set_up_for = FOR_%s;\n    }\n", mode_name(refresh).text);
    plan_command display = {.op = EPD_OP_ACTIVATE, .count = 1, .bytes = {refresh->sequence}};
    bool has_one_plane = plan_has_one_plane(out->plan),
         is_plain = refresh->pass_count == 1 && !has_one_plane;
    for (int pass = 0; pass < refresh->pass_count; pass++) {
        if (refresh->pass_count > 1)
            fprintf(stream, "\n    // Pass %d of %d\n", pass + 1, refresh->pass_count);
        write_script(out, &refresh->passes[pass].commands, 4);
        write_planes(out, refresh, refresh->passes[pass].planes);
        code_describe(
            out,
            fprintf(stream,
                    is_plain ? "    return activate(0x%02X);" : "    if (!activate(0x%02X))",
                    refresh->sequence),
            &display);
        fputs(is_plain ? "" : "        return false;\n", stream);
        if (has_one_plane) {
            fputs("    // The RAM banks have changed places, and both must hold this picture.\n",
                  stream);
            write_planes(out, refresh, refresh->passes[pass].planes);
        }
    }
    fputs(is_plain ? "}\n" : "    return true;\n}\n", stream);
}

static void write_panel_string(const code_writer *out) {
    fputs("static const char PANEL[] =\n    \"", out->stream);
    int column = 0;
    for (const char *at = out->plan->panel_text; *at; at++) {
        if (*at == '"' || *at == '\\' || *at == '?')
            column += fprintf(out->stream, "\\%c", *at);
        else
            column +=
                fprintf(out->stream, *at < ' ' || *at > '~' ? "\\%03o" : "%c", (unsigned char)*at);
        if (column > STRING_PIECE - 10 && *at == ',' && at[1]) {
            fputs("\"\n    \"", out->stream);
            column = 0;
        }
    }
    fputs("\";\n", out->stream);
}

static void write_array(const code_writer *out, const char *name, size_t number, byte_run run) {
    fprintf(out->stream, "\nstatic const uint8_t %s_%zu[]%s = {\n    ", name, number,
            out->language == DRIVER_ARDUINO ? " PROGMEM" : "");
    code_bytes(out, 4, 4, run.bytes, run.size);
    fputs("};\n", out->stream);
}

static code_name argument_for(bool packed, picture_place place, int picture) {
    static const char *const places[] = {"NULL", "picture", "before"};
    code_name name;
    if (packed || picture == PLAN_WHITE)
        snprintf(name.text, sizeof name.text, "%s", places[place]);
    else
        snprintf(name.text, sizeof name.text, "PICTURE_%d", picture + 1);
    return name;
}

static void write_calls(const code_writer *out, const packed_example *example, bool packed) {
    const driver_plan *plan = out->plan;
    bool is_sketch = out->language == DRIVER_ARDUINO;
    for (size_t i = 0; i < plan->call_count; i++) {
        const example_call *call = &plan->calls[i];
        const packed_call *held = &example->calls[i];
        if (call->refresh == PLAN_SLEEP) {
            fputs("    epaper_sleep();\n", out->stream);
            continue;
        }
        if (i > 0)
            fprintf(out->stream, "    %s(1000);\n", is_sketch ? "delay" : "board_delay_ms");
        for (size_t n = held->first_change + 1; packed && n <= held->end_change; n++)
            fprintf(out->stream, "    next_picture(CHANGES_%zu, sizeof CHANGES_%zu);\n", n, n);
        const refresh_plan *refresh = &plan->refreshes[call->refresh];
        fprintf(out->stream, "    %sepaper_%s(", is_sketch ? "" : "ok = ok && ",
                show_name(refresh).text);
        if (refresh_takes_before(refresh))
            fprintf(out->stream, "%s, ", argument_for(packed, held->before, call->before).text);
        fprintf(out->stream, "%s);\n", argument_for(packed, held->picture, call->picture).text);
    }
}

static void write_example(const code_writer *out, const packed_example *example, bool packed) {
    code_lines(out, example_opening);
    for (size_t i = 0; packed && i < example->change_count; i++)
        write_array(out, "CHANGES", i + 1, example->changes[i]);
    for (size_t i = 0; !packed && i < out->plan->picture_count; i++) {
        byte_run whole = picture_bytes(out->plan, (int)i, false);
        write_array(out, "PICTURE", i + 1, whole);
        free(whole.bytes);
    }
    code_lines(out, main_opening);
    write_calls(out, example, packed);
    code_lines(out, main_closing);
}

static void set_variables(code_writer *out, const packed_example *example, bool packed) {
    const epd_panel *panel = &out->plan->panel;
    bool is_sketch = out->language == DRIVER_ARDUINO;
    code_flag(out, "arduino", is_sketch);
    code_flag(out, "packed", packed);
    code_flag(out, "before", packed && example->uses_before);
    code_set(out, "most_bits", "%d", example->most_bits);
    code_set(out, "delay", is_sketch ? "delay" : "board_delay_ms");
    code_set(out, "is_busy", is_sketch ? "digitalRead(PIN_BUSY)" : "board_is_busy()");
    code_set(out, "set_pin", is_sketch ? "digitalWrite" : "board_set_pin");
    code_set(out, "low", is_sketch ? "LOW" : "false");
    code_set(out, "high", is_sketch ? "HIGH" : "true");
    code_set(out, "read_change", is_sketch ? "pgm_read_byte(changes + " : "changes[");
    code_set(out, "read_end", is_sketch ? ")" : "]");
    code_set(out, "open", "%s", panel->chips > 1 ? "FOR_CHIP(" : "");
    code_set(out, "close", "%s", panel->chips > 1 ? ")" : "");
    code_set(out, "x", address_size(&panel->chip, EPD_OP_COUNTER_X) > 1 ? "TWO_BYTES" : "LOW_BYTE");
    code_set(out, "y", address_size(&panel->chip, EPD_OP_COUNTER_Y) > 1 ? "TWO_BYTES" : "LOW_BYTE");
}

void write_c_driver(code_writer *out) {
    const driver_plan *plan = out->plan;
    size_t whole_size = 0;
    for (size_t i = 0; i < plan->picture_count; i++)
        whole_size += picture_size(plan, plan->pictures[i].bits);
    bool packed = whole_size > (out->language == DRIVER_ARDUINO ? MOST_UNPACKED_BYTES : 0);
    packed_example example = example_pack(plan, false);
    set_variables(out, &example, packed);
    code_heading(out);
    code_lines(out, opening);
    write_declarations(out);
    code_lines(out, board_and_types);
    write_constants(out);
    code_lines(out, helpers);
    write_script(out, &plan->init, 4);
    fputs("    return true;\n}\n", out->stream);
    for (size_t i = 0; i < plan->refresh_count; i++)
        write_show(out, &plan->refreshes[i]);
    code_lines(out, sleep_and_board);
    if (out->language == DRIVER_C) {
        write_panel_string(out);
        code_lines(out, emulated_board);
    }
    write_example(out, &example, packed);
    example_free(&example);
}
