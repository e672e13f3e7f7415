#include "hosts/renode/renode_boards.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"

enum { STM32_PORT_PINS = 16, STM32_PINS = 7 * 16, NRF_PORT_PINS = 32, NRF_PINS = 48 };
enum { PA5 = 5, PB3 = 19, PB10 = 26, PB13 = 29, PC10 = 42 };

const wire panel_wires[] = {WIRE_CS,    WIRE_DC,   WIRE_RESET, WIRE_POWER,
                            WIRE_CLOCK, WIRE_DATA, WIRE_BUSY};

static const renode_board boards[] = {
    {"stm32f103", true, 0x08000000}, {"stm32f4", true, 0x08000000}, {"nrf52840", false, 0}};

/* Waveshare's STM32 demo; and its shield on the Arduino header of an nRF52840 DK. */
static const wiring stm32_wires = {{PA5, 7, 4, 2, 1, 3, PIN_NONE, PIN_NONE, PIN_NONE}};
static const wiring nrf_wires = {{47, 45, 44, 43, 42, 40, PIN_NONE, PIN_NONE, PIN_NONE}};

const renode_board *renode_board_named(const char *name) {
    static const char *const starts[] = {"stm32f1", "stm32f4", "nrf52"};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++)
        if (!strncasecmp(name, starts[i], strlen(starts[i])))
            return &boards[i];
    return NULL;
}

pinout renode_board_pinout(const renode_board *model, port_name names[BOARD_PINS]) {
    const wiring *usual = model->is_stm32 ? &stm32_wires : &nrf_wires;
    unsigned count = model->is_stm32 ? STM32_PINS : NRF_PINS;
    for (unsigned pin = 0; pin < count; pin++)
        if (model->is_stm32)
            snprintf(names[pin], sizeof *names, "P%c%u", 'A' + pin / STM32_PORT_PINS,
                     pin % STM32_PORT_PINS);
        else
            snprintf(names[pin], sizeof *names, "P%u.%02u", pin / NRF_PORT_PINS % 2,
                     pin % NRF_PORT_PINS);
    return (pinout){.count = (int)count,
                    .port_names = (const port_name *)names,
                    .clock = usual->pin[WIRE_CLOCK],
                    .data = usual->pin[WIRE_DATA],
                    .usual = usual};
}

/* An STM32's controllers have fixed pins. Any other clock is bit-banged, and needs none. */
static const char *controllers_for(const renode_board *model, int clock) {
    if (!model->is_stm32)
        return "{ spi0; spi1; spi2; spi3 }";
    return clock == PB10 || clock == PB13 ? "spi2"
           : clock == PC10                ? "spi3"
           : clock == PB3                 ? "{ spi1; spi3 }"
                                          : "spi1";
}

static void print_port(FILE *text, const renode_board *model, int port) {
    fprintf(text, "gpio%c", (model->is_stm32 ? 'A' : '0') + port);
}

char *renode_board_wiring(const renode_board *model, const wiring *wires) {
    int port_pins = model->is_stm32 ? STM32_PORT_PINS : NRF_PORT_PINS, busy = wires->pin[WIRE_BUSY];
    char *repl = NULL;
    size_t size;
    FILE *text = open_memstream(&repl, &size);
    if (!text)
        return duplicate("");
    fprintf(text, "panel: Epdemu.Panel @ %s\n%s", controllers_for(model, wires->pin[WIRE_CLOCK]),
            model->is_stm32 ? "    clocks: rcc\n" : "");
    if (busy >= 0) {
        fputs("    Busy -> ", text);
        print_port(text, model, busy / port_pins);
        fprintf(text, "@%d", busy % port_pins);
        if (model->is_stm32)
            fprintf(text, " | exti@%d", busy % port_pins);
        fputc('\n', text);
    }
    for (int input = 0; input < PANEL_INPUTS; input++) {
        int pin = wires->pin[panel_wires[input]];
        if (pin < 0)
            continue;
        print_port(text, model, pin / port_pins);
        fprintf(text, ":\n    %d -> panel@%d\n", pin % port_pins, input);
    }
    fclose(text);
    return repl;
}
