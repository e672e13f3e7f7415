#include "outputs/outputs.h"

int epd_scanned_gates(const epd_device *device) {
    return epd_gates_scanned(&device->panel.chip,
                             epd_shared_register(device, EPD_OP_DRIVER_OUTPUT));
}

int epd_gate_at(const epd_panel *panel, int y) {
    return panel->first_gate + (panel->mirror_y ? panel->height - 1 - y : y);
}

/* The datasheets' table of output pins: which line of the scan comes out on a pin. */
static int line_on_pin(int pin, int lines, int scan) {
    if (scan & EPD_SCAN_GD && (pin ^ 1) < lines)
        pin ^= 1;
    return scan & EPD_SCAN_SM ? pin / 2 + pin % 2 * ((lines + 1) / 2) : pin;
}

/* Its inverse, for glass that is wired to suit `scan`. */
static int pin_of_line(int line, int lines, int scan) {
    int half = (lines + 1) / 2;
    int pin = scan & EPD_SCAN_SM ? line % half * 2 + line / half : line;
    return scan & EPD_SCAN_GD && (pin ^ 1) < lines ? pin ^ 1 : pin;
}

/* Some sheets have TB count the start gate from the far end. Measurements show that TB mirrors the
 * rows within the scanned band, so we guess that the band itself stays put. */
int epd_ram_row_at(const epd_device *device, int y) {
    const epd_panel *panel = &device->panel;
    int scan = epd_scan_order(&panel->chip, epd_shared_register(device, EPD_OP_DRIVER_OUTPUT));
    int start = epd_field(epd_shared_register(device, EPD_OP_GATE_START), panel->chip.y_bits);
    int lines = epd_scanned_gates(device);
    int line = epd_gate_at(panel, y) - start;
    if (line < 0 || line >= lines)
        return -1;
    if (panel->gate_wiring != EPD_GATES_ANY)
        line = line_on_pin(pin_of_line(line, lines, (int)panel->gate_wiring << 1), lines, scan);
    int row = start + (scan & EPD_SCAN_TB ? lines - 1 - line : line);
    return row < panel->chip.gates ? row : -1;
}
