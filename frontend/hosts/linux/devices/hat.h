/* How the panel is wired to the Pi, in GPIO (BCM) numbers. */
#ifndef HOSTS_LINUX_DEVICES_HAT_H
#define HOSTS_LINUX_DEVICES_HAT_H

#include "hosts/live/wiring.h"

enum { HAT_EEPROM_SIZE = 32 };

typedef struct {
    wiring wires;
    bool has_eeprom; /* on I2C, as on an Inky */
    uint8_t eeprom[HAT_EEPROM_SIZE];
} hat;

bool hat_from_options(const arguments *args, const epd_panel *panel, hat *board, epd_error *error);

#endif
