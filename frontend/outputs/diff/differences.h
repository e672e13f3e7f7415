/* How two states differ, in words. The inputs are called A and B. */
#ifndef OUTPUTS_DIFF_DIFFERENCES_H
#define OUTPUTS_DIFF_DIFFERENCES_H

#include "outputs/diff/display_state.h"

typedef struct {
    char topic[16]; /* "picture", "RAM 0x24", "register 0x3C" */
    char *text;     /* lines */
    bool can_show;  /* it is of a kind that reaches the modelled glass */
} difference;

typedef struct {
    const epd_panel *panel;
    const display_state *a, *b;
    difference *items;
    size_t count, capacity;
} difference_list;

void difference_add(difference_list *list, const char *topic, bool can_show, const char *format,
                    ...) __attribute__((format(printf, 4, 5)));

/* Adds a line to the last one. */
void difference_more(difference_list *list, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void differences_free(difference_list *list);

/* Each adds what it finds. Unless `shades_count`, only a pixel of clearly another ink is one. */
void compare_glass(difference_list *list, bool shades_count);
void compare_ram(difference_list *list);
void compare_waveforms(difference_list *list);
void compare_registers(difference_list *list);

#endif
