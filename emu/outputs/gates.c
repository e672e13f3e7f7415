#include "outputs/outputs.h"

enum { SCAN_TB = 0x01, SCAN_SM = 0x02, SCAN_GD = 0x04 };

int epd_scanned_gates(const epd_device *device) {
    return epd_gates_scanned(&device->panel.chip,
                             epd_shared_register(device, EPD_OP_DRIVER_OUTPUT));
}

int epd_gate_at(const epd_panel *panel, int y) {
    return panel->first_gate + (panel->mirror_y ? panel->height - 1 - y : y);
}

/* The datasheets' table of output pins: which line of the scan comes out on a pin. */
static int line_on_pin(int pin, int lines, int scan) {
    if (scan & SCAN_GD && (pin ^ 1) < lines)
        pin ^= 1;
    return scan & SCAN_SM ? pin / 2 + pin % 2 * ((lines + 1) / 2) : pin;
}

/* Its inverse, for glass that is wired to suit `scan`. */
static int pin_of_line(int line, int lines, int scan) {
    int half = (lines + 1) / 2;
    int pin = scan & SCAN_SM ? line % half * 2 + line / half : line;
    return scan & SCAN_GD && (pin ^ 1) < lines ? pin ^ 1 : pin;
}

int epd_ram_row_at(const epd_device *device, int y) {
    const epd_panel *panel = &device->panel;
    int scan = epd_shared_register(device, EPD_OP_DRIVER_OUTPUT)[2];
    int start = epd_field(epd_shared_register(device, EPD_OP_GATE_START), panel->chip.y_bits);
    int lines = epd_scanned_gates(device);
    int line = epd_gate_at(panel, y) - start;
    if (line < 0 || line >= lines)
        return -1;
    if (panel->gate_wiring != EPD_GATES_ANY)
        line = line_on_pin(pin_of_line(line, lines, (int)panel->gate_wiring << 1), lines, scan);
    int row = start + (scan & SCAN_TB ? lines - 1 - line : line);
    return row < panel->chip.gates ? row : -1;
}
