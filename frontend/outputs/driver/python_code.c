#include "outputs/driver/python_code.h"

#include "outputs/driver/example.h"

enum { HEX_BYTES_A_LINE = 44 };

// clang-format off
static const char *const opening[] = {
    "#",
    "# It is for MicroPython. To try it with no hardware:",
    "#     epdemu run ${file} --panel ${panel} --image glass.png",
    "?unnamed_panel # where panel.json is the file that 'epdemu convert --save-panel' writes.",
    "",
    "import time",
    "?packed from binascii import unhexlify",
    "",
    "from machine import SPI, Pin",
    "",
    "WIDTH = ${width}",
    "HEIGHT = ${height}",
    "",
    "# A picture is rows from the top, each of ROW_BYTES times its bits a pixel. None is a white one.",
    "# It is framebuf's MONO_HLSB, GS2_HMSB or GS4_HMSB, with a stride of 8 * ROW_BYTES.",
    "ROW_BYTES = (WIDTH + 7) // 8",
    "",
    "# A rectangle of the picture (x, y, bytes a row, rows), and the RAM window that takes it row by row",
    "?!cascade # (entry mode, X start, X end, Y start, Y end).",
    "?cascade # (entry mode, X start, X end, Y start, Y end). 0x80 in a command's code addresses the second chip.",
    NULL};

static const char *const helpers[] = {
    "",
    "",
    "def _plane_table(bits: int, ones: int) -> bytearray:",
    "    \"\"\"For each byte of a picture, its pixels' bits in a RAM plane.\"\"\"",
    "    shifts = range(0, 8, 2) if bits == 2 else range(8 - bits, -1, -bits)",
    "    table = bytearray(256)",
    "    for byte in range(256):",
    "        for shift in shifts:",
    "            table[byte] = table[byte] << 1 | ones >> (byte >> shift & (1 << bits) - 1) & 1",
    "    return table",
    "",
    "",
    "class EPaper:",
    "    def __init__(self, spi: SPI, cs: Pin, dc: Pin, reset: Pin, busy: Pin) -> None:",
    "        self._spi, self._cs, self._dc, self._reset, self._busy = spi, cs, dc, reset, busy",
    "        self._set_up_for = \"\"  # the kind of refresh that the registers are set for",
    "",
    "    def _transfer(self, is_data: int, data: bytes) -> None:",
    "        self._dc.value(is_data)",
    "        self._cs.value(0)",
    "        self._spi.write(data)",
    "        self._cs.value(1)",
    "",
    "    def _send(self, code: int, *data: int) -> None:",
    "        self._transfer(0, bytes([code]))",
    "        if data:",
    "            self._transfer(1, bytes(data))",
    "",
    "    def _wait_until_idle(self) -> None:",
    "        for _ in range(12000):",
    "            time.sleep_ms(10)",
    "            if not self._busy.value():",
    "                return",
    "        raise OSError(\"BUSY stays high\")",
    "",
    "    def _activate(self, sequence: int) -> None:",
    "        \"\"\"Runs the steps that the bits of `sequence` choose, and waits for them.\"\"\"",
    "        self._send(0x22, sequence)",
    "        self._send(0x20)",
    "        self._wait_until_idle()",
    "",
    "    def _write_plane(self, area: tuple[int, ...], code: int, picture: \"bytes | bytearray | None\",",
    "                     bits: int, ones: int) -> None:",
    "        \"\"\"Fills one RAM plane. Bit n of `ones` is its bit for a pixel whose value is n.\"\"\"",
    "        x, y, size, rows, entry_mode, x_start, x_end, y_start, y_end${chip_item} = area",
    "        self._send(0x11${chip}, entry_mode)",
    "?!wide_x         self._send(0x44${chip}, x_start, x_end)",
    "?wide_x         self._send(0x44${chip}, x_start & 0xFF, x_start >> 8, x_end & 0xFF, x_end >> 8)",
    "?!wide_y         self._send(0x45${chip}, y_start, y_end)",
    "?wide_y         self._send(0x45${chip}, y_start & 0xFF, y_start >> 8, y_end & 0xFF, y_end >> 8)",
    "?!wide_x         self._send(0x4E${chip}, x_start)",
    "?wide_x         self._send(0x4E${chip}, x_start & 0xFF, x_start >> 8)",
    "?!wide_y         self._send(0x4F${chip}, y_start)",
    "?wide_y         self._send(0x4F${chip}, y_start & 0xFF, y_start >> 8)",
    "        self._send(code${chip})",
    "        table, stride, pixels = _plane_table(bits, ones), ROW_BYTES * bits, 8 // bits",
    "        for start in range(y * stride, (y + rows) * stride, stride):",
    "            source = picture[start:start + stride] if picture else b\"\\xff\" * stride",
    "            row = bytearray(ROW_BYTES)",
    "            for i, byte in enumerate(source):",
    "                row[i // bits] = row[i // bits] << pixels & 0xFF | table[byte]",
    "?!shifted             self._transfer(1, bytes(row))",
    "?shifted             # The area starts at pixel x, which need not be at the start of a byte.",
    "?shifted             part = int.from_bytes(row + b\"\\xff\", \"big\") >> 8 * (ROW_BYTES + 1 - size) - x",
    "?shifted             self._transfer(1, (part & (1 << 8 * size) - 1).to_bytes(size, \"big\"))",
    "",
    "    def init(self) -> None:",
    "        \"\"\"Resets the chip and sets it up. Showing a picture does this when it needs to.\"\"\"",
    "        self._set_up_for = \"\"",
    "        self._reset.value(0)",
    "        time.sleep_ms(10)",
    "        self._reset.value(1)",
    "        time.sleep_ms(10)",
    "        self._send(0x12)                    # Soft reset, which keeps the RAM",
    "        self._wait_until_idle()",
    NULL};

static const char *const sleep_and_example[] = {
    "",
    "    def sleep(self) -> None:",
    "        \"\"\"Deep sleep. The picture stays, and the next one wakes the chip.\"\"\"",
    "        self._send(0x10, ${sleep_mode})",
    "        self._set_up_for = \"\"",
    "",
    "",
    "# ---- An example, which ${example} ----",
    "?packed ",
    "?packed ",
    "?packed def _next_picture(last: bytearray, packed: str) -> bytearray:",
    "?packed     \"\"\"Each picture is kept as the bits that differ from the last, in runs: a byte n below 128",
    "?packed     and then n + 1 bytes, or 128 + n and then one byte that stands for n + 1.\"\"\"",
    "?packed     changes, picture, at, out = unhexlify(packed), bytearray(last), 0, 0",
    "?packed     while at < len(changes):",
    "?packed         count, is_repeat = changes[at] % 128 + 1, changes[at] >= 128",
    "?packed         for n in range(count):",
    "?packed             picture[out + n] ^= changes[at + 1 + (0 if is_repeat else n)]",
    "?packed         at, out = at + 1 + (1 if is_repeat else count), out + count",
    "?packed     return picture",
    "",
    "",
    "def example() -> None:",
    "    # Your wiring. This is that of Waveshare's boards for the Raspberry Pi Pico.",
    "    spi = SPI(1, baudrate=4000000, sck=Pin(10), mosi=Pin(11))",
    "    epaper = EPaper(spi, cs=Pin(9, Pin.OUT, value=1), dc=Pin(8, Pin.OUT),",
    "                    reset=Pin(12, Pin.OUT, value=1), busy=Pin(13, Pin.IN))",
    "    time.sleep_ms(10)  # for the supply to settle",
    "?packed     picture = bytearray(b\"\\xff\" * (ROW_BYTES * ${most_bits} * HEIGHT))",
    NULL};

static const char *const closing[] = {
    "",
    "if __name__ == \"__main__\":",
    "    example()",
    NULL};
// clang-format on

static void write_constants(const code_writer *out) {
    const epd_panel *panel = &out->plan->panel;
    for (size_t i = 0; i < out->area_count; i++) {
        const ram_area *area = out->areas[i];
        ram_window window = area_window(area, &panel->chip);
        fprintf(out->stream, "%s = (%d, %d, %d, %d, 0x%02X, %d, %d, %d, %d%s)\n",
                area_name(out, area).text, area->x, area->y, area->bytes, area->rows,
                window.entry_mode, window.x_start, window.x_end, window.y_start, window.y_end,
                panel->chips == 1 ? ""
                : area->chip      ? ", 0x80"
                                  : ", 0x00");
    }
    for (size_t i = 0; i < out->lut_count; i++) {
        fprintf(out->stream, "\n%s = bytes([\n", out->luts[i].name);
        code_lut_rows(out, &out->luts[i]);
        fputs("])\n", out->stream);
    }
}

static void write_show(const code_writer *out, const refresh_plan *refresh) {
    FILE *stream = out->stream;
    bool takes_before = refresh_takes_before(refresh);
    int column = fprintf(stream, "\n    def %s(", show_name(refresh).text) - 1;
    fputs("self, ", stream);
    if (takes_before)
        fprintf(stream, "before: \"bytes | bytearray | None\",\n%*s", column, "");
    fputs("picture: \"bytes | bytearray | None\") -> None:\n", stream);
    code_comment(out, 8, "%s %s%s", refresh->about, code_picture_format(out, refresh),
                 takes_before ? " `before` is the picture that is on the glass." : "");
    fprintf(stream, "        if self._set_up_for != \"%s\":\n            self.init()\n",
            refresh->name);
    code_script(out, &refresh->setup, 12);
    fprintf(stream, "            self._set_up_for = \"%s\"\n", refresh->name);
    plan_command display = {.op = EPD_OP_ACTIVATE, .count = 1, .bytes = {refresh->sequence}};
    for (int pass = 0; pass < refresh->pass_count; pass++) {
        if (refresh->pass_count > 1)
            fprintf(stream, "\n        # Pass %d of %d\n", pass + 1, refresh->pass_count);
        code_script(out, &refresh->passes[pass].commands, 8);
        code_planes(out, refresh, refresh->passes[pass].planes);
        code_script(out, &(command_script){&display, 1, 1}, 8);
        if (plan_has_one_plane(out->plan)) {
            fputs("        # The RAM banks have changed places, and both must hold this picture.\n",
                  stream);
            code_planes(out, refresh, refresh->passes[pass].planes);
        }
    }
}

static void write_calls(const code_writer *out, const packed_example *example) {
    static const char *const places[] = {"None", "picture", "before"};
    const driver_plan *plan = out->plan;
    for (size_t i = 0; i < plan->call_count; i++) {
        const packed_call *held = &example->calls[i];
        if (plan->calls[i].refresh == PLAN_SLEEP) {
            fputs("    epaper.sleep()\n", out->stream);
            continue;
        }
        if (i > 0)
            fputs("    time.sleep_ms(1000)\n", out->stream);
        for (size_t n = held->first_change + 1; n <= held->end_change; n++)
            fprintf(out->stream, "    %s_next_picture(picture, CHANGES_%zu)\n",
                    held->before == HELD_IN_BEFORE && n == held->end_change
                        ? "before, picture = picture, "
                        : "picture = ",
                    n);
        const refresh_plan *refresh = &plan->refreshes[plan->calls[i].refresh];
        fprintf(out->stream, "    epaper.%s(", show_name(refresh).text);
        if (refresh_takes_before(refresh))
            fprintf(out->stream, "%s, ", places[held->before]);
        fprintf(out->stream, "%s)\n", places[held->picture]);
    }
}

static void write_changes(const code_writer *out, const packed_example *example) {
    fputc('\n', out->stream);
    for (size_t i = 0; i < example->change_count; i++) {
        byte_run run = example->changes[i];
        fprintf(out->stream, "\nCHANGES_%zu = (", i + 1);
        for (size_t at = 0; at < run.size; at++)
            fprintf(out->stream, "%s%02x",
                    at % HEX_BYTES_A_LINE ? ""
                    : at                  ? "\"\n    \""
                                          : "\n    \"",
                    run.bytes[at]);
        fputs("\")\n", out->stream);
    }
}

void write_python_driver(code_writer *out) {
    const driver_plan *plan = out->plan;
    packed_example example = example_pack(plan, true);
    bool shifted = false;
    for (size_t i = 0; i < out->area_count; i++)
        shifted |= out->areas[i]->x != 0 || out->areas[i]->bytes != (plan->panel.width + 7) / 8;
    code_flag(out, "shifted", shifted);
    code_flag(out, "packed", example.change_count > 0);
    code_set(out, "most_bits", "%d", example.most_bits);
    code_set(out, "chip", "%s", plan->panel.chips > 1 ? " | chip" : "");
    code_set(out, "chip_item", "%s", plan->panel.chips > 1 ? ", chip" : "");
    code_heading(out);
    code_lines(out, opening);
    write_constants(out);
    code_lines(out, helpers);
    code_script(out, &plan->init, 8);
    for (size_t i = 0; i < plan->refresh_count; i++)
        write_show(out, &plan->refreshes[i]);
    code_lines(out, sleep_and_example);
    write_calls(out, &example);
    write_changes(out, &example);
    code_lines(out, closing);
    example_free(&example);
}
