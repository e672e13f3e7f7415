/* Registers and flags are as the DS3231 and PCF8563 datasheets give them. */
#include <criterion/criterion.h>

#include "hosts/world/clock_chips.h"

#define LEAP_EVE INT64_C(1709164790) /* Wednesday 2024-02-28 23:59:50 */
#define WRITE(chip, seconds, ...)                                                                  \
    clock_chip_write(chip, (seconds)*EPD_SECOND, (uint8_t[]){__VA_ARGS__},                         \
                     sizeof((uint8_t[]){__VA_ARGS__}))

static uint64_t read_at(clock_chip *chip, epd_time seconds, uint8_t address, size_t count) {
    uint8_t bytes[8];
    uint64_t all = 0;
    WRITE(chip, seconds, address);
    clock_chip_read(chip, seconds * EPD_SECOND, bytes, count);
    for (size_t i = 0; i < count; i++)
        all = all << 8 | bytes[i];
    return all;
}

Test(clock_chips, count_through_a_leap_day_in_their_own_layouts) {
    clock_chip ds, pcf;
    clock_chip_start(&ds, CLOCK_DS3231, LEAP_EVE);
    clock_chip_start(&pcf, CLOCK_PCF8563, LEAP_EVE);
    cr_expect_eq(read_at(&ds, 15, 0, 7), 0x05000005290224);
    cr_expect_eq(read_at(&pcf, 15, 2, 7), 0x05000029040224);
}

Test(clock_chips, keep_the_time_weekday_and_twelve_hours_that_were_set) {
    clock_chip ds;
    clock_chip_start(&ds, CLOCK_DS3231, LEAP_EVE);
    WRITE(&ds, 100, 0, 0x58, 0x59, 0x40 | 0x20 | 0x11, 7, 0x31, 0x12, 0x30);
    cr_expect_eq(read_at(&ds, 103, 0, 7), 0x01005201010131);
}

Test(clock_chips, a_ds3231_alarm_holds_its_line_until_the_flag_is_cleared) {
    clock_chip ds;
    clock_chip_start(&ds, CLOCK_DS3231, LEAP_EVE);
    WRITE(&ds, 0, 7, 0x30, 0x02, 0x80, 0x80);
    cr_expect_eq(clock_chip_interrupt_time(&ds), EPD_NEVER);
    WRITE(&ds, 0, 14, 0x05);
    cr_expect_eq(clock_chip_interrupt_time(&ds), 160 * EPD_SECOND);
    cr_expect_eq(read_at(&ds, 159, 15, 1) & 3, 0);
    cr_expect_eq(read_at(&ds, 200, 15, 1) & 3, 1);
    cr_expect_leq(clock_chip_interrupt_time(&ds), 200 * EPD_SECOND);
    WRITE(&ds, 201, 15, 0x02);
    cr_expect_eq(clock_chip_interrupt_time(&ds), (3600 + 160) * EPD_SECOND);
    cr_expect_eq(read_at(&ds, 202, 15, 1) & 3, 0);
}

Test(clock_chips, a_pcf8563_has_an_alarm_by_weekday_and_a_countdown) {
    clock_chip pcf;
    clock_chip_start(&pcf, CLOCK_PCF8563, LEAP_EVE);
    WRITE(&pcf, 0, 1, 0x03);
    cr_expect_eq(clock_chip_interrupt_time(&pcf), EPD_NEVER);
    WRITE(&pcf, 0, 9, 0x00, 0x01, 0x80, 0x05);
    cr_expect_eq(clock_chip_interrupt_time(&pcf), (10 + 25 * 3600) * EPD_SECOND);
    WRITE(&pcf, 5, 14, 0x82, 30);
    cr_expect_eq(clock_chip_interrupt_time(&pcf), 35 * EPD_SECOND);
    cr_expect_eq(read_at(&pcf, 40, 1, 1), 0x07);
    WRITE(&pcf, 40, 1, 0x03);
    cr_expect_eq(clock_chip_interrupt_time(&pcf), 65 * EPD_SECOND);
}
