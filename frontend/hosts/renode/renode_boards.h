/* The processors that we describe to Renode, and how the panel is wired to them. */
#ifndef HOSTS_RENODE_RENODE_BOARDS_H
#define HOSTS_RENODE_RENODE_BOARDS_H

#include "hosts/live/wiring.h"

#define RENODE_BOARD_NAMES "stm32f103, stm32f4 or nrf52840"

typedef struct {
    const char *name; /* of its file under files/ too */
    bool is_stm32;
    uint32_t flash_address;
} renode_board;

/* By its name or a part number, such as "STM32F411CE". NULL if it is none of ours. */
const renode_board *renode_board_named(const char *name);

/* `names` must outlive the result. */
pinout renode_board_pinout(const renode_board *model, port_name names[BOARD_PINS]);

/* The text of a .repl file that puts the panel on those pins. The caller frees it. */
char *renode_board_wiring(const renode_board *model, const wiring *wires);

/* The wires in the order of Epdemu.Panel's inputs, and then BUSY. */
enum { PANEL_INPUTS = 6 };
extern const wire panel_wires[PANEL_INPUTS + 1];

#endif
