#include "hosts/library/epdemu_board.h"

#include <stdio.h>
#include <stdlib.h>

#include "hosts/link/client.h"
#include "hosts/link/wires.h"

struct epd_board {
    const live_client *attached; /* or NULL */
    wires bus;                   /* with no device if the board is attached */
    live_spi spi;
    unsigned errors;
    bool told_asleep;
    epd_listener *listener;
    void *context;
};

static void hear_event(void *context, const epd_device *device, const epd_event *event) {
    epd_board *board = context;
    const epd_diagnostic *found = event->kind == EPD_EVENT_DIAGNOSTIC ? event->diagnostic : NULL;
    if (found && found->severity == EPD_ERROR)
        board->errors++;
    if (board->listener)
        board->listener(board->context, device, event);
    else if (found && found->severity != EPD_NOTE)
        fprintf(stderr, "epdemu: %.6f s: %s: %s [%s]\n  %s\n", (double)found->time / EPD_SECOND,
                epd_severity_name(found->severity), found->message, found->rule->name,
                found->advice);
}

static void *out_of_memory(epd_error *error) {
    if (error)
        snprintf(error->message, sizeof error->message, "out of memory");
    return NULL;
}

static epd_device *create_device(const char *name, epd_error *error) {
    epd_panel *panel = malloc(sizeof *panel); /* too large for a firmware task's stack */
    if (!panel)
        return out_of_memory(error);
    bool opened = epd_panel_open(name, NULL, panel, error);
    epd_device *device = opened ? epd_create(panel) : NULL;
    free(panel);
    return opened && !device ? out_of_memory(error) : device;
}

epd_board *epd_board_open(const char *panel, epd_error *error) {
    epd_board *board = calloc(1, sizeof *board);
    if (!board)
        return out_of_memory(error);
    board->attached = epd_client_attach();
    if (board->attached)
        return board;
    epd_device *device = create_device(panel, error);
    if (!device) {
        free(board);
        return NULL;
    }
    epd_listen(device, hear_event, board);
    epd_wires_init(&board->bus, device, false);
    return board;
}

unsigned epd_board_close(epd_board *board) {
    if (!board)
        return 0;
    if (board->bus.device)
        epd_finish(epd_board_device(board));
    unsigned errors = epd_board_errors(board);
    if (board->bus.device)
        epd_destroy(board->bus.device);
    free(board);
    return errors;
}

void epd_board_spi(epd_board *board, const uint8_t *sent, uint8_t *received, size_t count) {
    if (board->bus.device)
        epd_wires_transfer(&board->bus, board->spi, sent, received, count);
    else
        board->attached->transfer(board->spi.hertz, sent, received, count);
}

void epd_board_set_spi_clock(epd_board *board, uint32_t hertz) {
    board->spi.hertz = hertz;
}

void epd_board_set_pin(epd_board *board, epd_pin pin, bool level) {
    if (board->bus.device)
        epd_wires_set_pin(&board->bus, pin, level);
    else
        board->attached->set_pin(pin, level);
}

static void report_hopeless_wait(epd_board *board) {
    const epd_diagnostic found = {.rule = epd_rule_find("asleep"),
                                  .severity = EPD_ERROR,
                                  .time = board->bus.first_poll,
                                  .message = "the driver " WIRES_ASLEEP_MESSAGE,
                                  .advice = WIRES_ASLEEP_ADVICE};
    const epd_event event = {
        .kind = EPD_EVENT_DIAGNOSTIC, .time = board->bus.now, .diagnostic = &found};
    board->told_asleep = true;
    hear_event(board, board->bus.device, &event);
}

bool epd_board_get_pin(epd_board *board, epd_pin pin) {
    if (!board->bus.device)
        return board->attached->get_pin(pin);
    bool level = epd_wires_get_pin(&board->bus, pin);
    epd_time waited = pin == EPD_PIN_BUSY ? epd_wires_futile_wait(&board->bus, true) : 0;
    if (waited >= WIRES_TELL_AFTER && !board->told_asleep)
        report_hopeless_wait(board);
    return level && waited < WIRES_GIVE_UP_AFTER;
}

void epd_board_delay(epd_board *board, epd_time duration) {
    if (board->bus.device)
        epd_wires_delay(&board->bus, duration);
    else
        board->attached->delay(duration);
}

epd_time epd_board_now(epd_board *board) {
    return board->bus.device ? epd_wires_read_clock(&board->bus) : board->attached->read_clock();
}

epd_shade epd_board_shade(epd_board *board, int x, int y) {
    if (board->attached)
        return board->attached->shade(x, y);
    const epd_panel *panel = epd_device_panel(board->bus.device);
    bool inside = x >= 0 && y >= 0 && x < panel->width && y < panel->height;
    return inside ? epd_get_pixel(epd_board_device(board), x, y).shade : (epd_shade){0};
}

unsigned epd_board_errors(epd_board *board) {
    return board->attached ? board->attached->errors() : board->errors;
}

void epd_board_listen(epd_board *board, epd_listener *listener, void *context) {
    board->listener = listener;
    board->context = context;
}

epd_device *epd_board_device(epd_board *board) {
    if (board->bus.device)
        epd_advance(board->bus.device, board->bus.now);
    return board->bus.device;
}
