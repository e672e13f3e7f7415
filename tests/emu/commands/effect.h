/* EFFECT(name, op) { ... } is a test whose body runs on a new `device` for each built-in chip that
 * has the op. tables_test.c checks that every op has one. */
#ifndef TESTS_EMU_COMMANDS_EFFECT_H
#define TESTS_EMU_COMMANDS_EFFECT_H

#include <criterion/criterion.h>

#include "support/rig.h"

extern bool effect_is_tested[EPD_OP_COUNT];
void effect_on_each_chip(epd_op op, void (*body)(epd_device *device));

#define EFFECT(name, op)                                                                           \
    static void name##_effect(epd_device *device);                                                 \
    __attribute__((constructor)) static void name##_register(void) {                               \
        effect_is_tested[op] = true;                                                               \
    }                                                                                              \
    Test(commands, name) {                                                                         \
        effect_on_each_chip(op, name##_effect);                                                    \
    }                                                                                              \
    static void name##_effect(epd_device *device)

#define CHECK(condition) cr_assert(condition, "%s: %s", rig_chip(device)->name, #condition)

#define CHECK_NEAR(actual, expected, tolerance)                                                    \
    do {                                                                                           \
        double got = (double)(actual), wanted = (double)(expected);                                \
        cr_assert_float_eq(got, wanted, tolerance, "%s: %s is %g, not %g", rig_chip(device)->name, \
                           #actual, got, wanted);                                                  \
    } while (0)

#define CHECK_READ(code, expected)                                                                 \
    do {                                                                                           \
        const char *got = rig_read(device, code, (int)sizeof(expected) / 3);                       \
        cr_assert_str_eq(got, expected, "%s: %02x reads %s, not %s", rig_chip(device)->name, code, \
                         got, expected);                                                           \
    } while (0)

static inline double as_ms(epd_time time) {
    return (double)time / (double)EPD_MS;
}

#endif
