#ifndef EPD_LOADER_CHIP_FILE_H
#define EPD_LOADER_CHIP_FILE_H

/* The values of "gate_wiring", which panel files have too. */
extern const char *const epd_gate_wiring_names[];

#endif
