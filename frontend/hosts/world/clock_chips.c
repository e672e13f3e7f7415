#include "hosts/world/clock_chips.h"

#include <string.h>
#include <time.h>

enum { ANY = -1, MINUTE = 60, HOUR = 3600, DAY = 86400, LONGEST_ALARM = 62 * DAY };
enum { TIME_REGISTERS = 7, FIELD_IGNORED = 0x80, CENTURY = 0x80 };

enum { DS_HOURS = 2, DS_ALARM_1 = 7, DS_ALARM_2 = 11, DS_CONTROL = 14, DS_STATUS, DS_CELSIUS = 17 };
enum { DS_TWELVE_HOURS = 0x40, DS_AFTERNOON = 0x20, DS_BY_WEEKDAY = 0x40 };
enum { DS_INTERRUPT_MODE = 0x04, DS_CONVERT = 0x20, DS_FLAGS = 0x83, DS_32_KHZ = 0x08 };

enum { PCF_STATUS = 1, PCF_ALARM = 9, PCF_CLOCK_OUT = 13, PCF_TIMER_CONTROL, PCF_TIMER };
enum { PCF_TIMER_ENABLED = 0x01, PCF_ALARM_ENABLED = 0x02, PCF_TIMER_FLAG = 4, PCF_ALARM_FLAG = 8 };
enum { PCF_TIMER_RUNS = 0x80 };

/* Where each chip keeps what both have. */
static const struct {
    unsigned size, seconds, weekday, day, status;
    int first_weekday;
} maps[] = {[CLOCK_DS3231] = {0x13, 0, 3, 4, DS_STATUS, 1},
            [CLOCK_PCF8563] = {0x10, 2, 6, 5, PCF_STATUS, 0}};

typedef struct {
    int second, minute, hour, day, weekday;
} alarm_setting;

/* Something that will set a flag in the status register. */
typedef struct {
    epd_time time;
    uint8_t flag;
    bool interrupts;
} clock_event;

static uint8_t to_bcd(int value) {
    return (uint8_t)(value / 10 << 4 | value % 10);
}

static int from_bcd(int value) {
    return (value >> 4) * 10 + (value & 15);
}

static int64_t seconds_at(const clock_chip *chip, epd_time time) {
    return chip->set_to + (int64_t)((time - chip->set_at) / EPD_SECOND);
}

static struct tm calendar(int64_t seconds) {
    struct tm date = {0};
    gmtime_r(&(time_t){(time_t)seconds}, &date);
    return date;
}

static int weekday_shown(const clock_chip *chip, const struct tm *date) {
    return maps[chip->kind].first_weekday + (date->tm_wday + chip->weekday_shift) % 7;
}

static int hour_in(const clock_chip *chip, uint8_t value) {
    if (chip->kind == CLOCK_DS3231 && value & DS_TWELVE_HOURS)
        return from_bcd(value & 0x1f) % 12 + (value & DS_AFTERNOON ? 12 : 0);
    return from_bcd(value & 0x3f);
}

static void show_time(clock_chip *chip, epd_time now) {
    struct tm date = calendar(seconds_at(chip, now));
    uint8_t *time = &chip->registers[maps[chip->kind].seconds];
    bool twelve = chip->kind == CLOCK_DS3231 && time[DS_HOURS] & DS_TWELVE_HOURS;
    time[0] = to_bcd(date.tm_sec);
    time[1] = to_bcd(date.tm_min);
    time[2] = twelve ? DS_TWELVE_HOURS | (date.tm_hour >= 12 ? DS_AFTERNOON : 0) |
                           to_bcd((date.tm_hour + 11) % 12 + 1)
                     : to_bcd(date.tm_hour);
    chip->registers[maps[chip->kind].weekday] = (uint8_t)weekday_shown(chip, &date);
    chip->registers[maps[chip->kind].day] = to_bcd(date.tm_mday);
    time[5] = (time[5] & CENTURY) | to_bcd(date.tm_mon + 1);
    time[6] = to_bcd(date.tm_year % 100);
}

/* Writing the seconds restarts the second that is being counted. */
static void take_time(clock_chip *chip, epd_time now, bool wrote_seconds) {
    const uint8_t *time = &chip->registers[maps[chip->kind].seconds];
    struct tm date = {.tm_sec = from_bcd(time[0] & 0x7f),
                      .tm_min = from_bcd(time[1] & 0x7f),
                      .tm_hour = hour_in(chip, time[2]),
                      .tm_mday = from_bcd(chip->registers[maps[chip->kind].day] & 0x3f),
                      .tm_mon = from_bcd(time[5] & 0x1f) - 1,
                      .tm_year = 100 + from_bcd(time[6])};
    chip->set_at = wrote_seconds ? now : now - (now - chip->set_at) % EPD_SECOND;
    chip->set_to = timegm(&date);
    int weekday = (chip->registers[maps[chip->kind].weekday] & 7) - maps[chip->kind].first_weekday;
    chip->weekday_shift = (weekday - date.tm_wday + 14) % 7;
}

static bool fits(int wanted, int value) {
    return wanted == ANY || wanted == value;
}

static epd_time next_match(const clock_chip *chip, alarm_setting alarm) {
    int64_t first = seconds_at(chip, chip->checked) + 1;
    for (int64_t second = first; second < first + LONGEST_ALARM;) {
        struct tm date = calendar(second);
        if (!fits(alarm.day, date.tm_mday) || !fits(alarm.weekday, weekday_shown(chip, &date)))
            second += DAY - second % DAY;
        else if (!fits(alarm.hour, date.tm_hour))
            second += HOUR - second % HOUR;
        else if (!fits(alarm.minute, date.tm_min))
            second += MINUTE - second % MINUTE;
        else if (!fits(alarm.second, date.tm_sec))
            second += alarm.second > date.tm_sec ? 1 : MINUTE - date.tm_sec;
        else
            return chip->set_at + (epd_time)(second - chip->set_to) * EPD_SECOND;
    }
    return EPD_NEVER;
}

static int field(uint8_t value, int mask) {
    return value & FIELD_IGNORED ? ANY : from_bcd(value & mask);
}

/* `fields` starts at the minutes, which the hours and the day follow on both chips. */
static alarm_setting alarm_from(const clock_chip *chip, int second, const uint8_t *fields) {
    alarm_setting alarm = {second, field(fields[0], 0x7f),
                           fields[1] & FIELD_IGNORED ? ANY : hour_in(chip, fields[1]),
                           field(fields[2], 0x3f), ANY};
    if (chip->kind == CLOCK_PCF8563) {
        alarm.weekday = field(fields[3], 7);
    } else if (fields[2] & DS_BY_WEEKDAY) {
        alarm.weekday = field(fields[2], 7);
        alarm.day = ANY;
    }
    return alarm;
}

static void list_events(const clock_chip *chip, clock_event events[2]) {
    const uint8_t *registers = chip->registers;
    if (chip->kind == CLOCK_DS3231) {
        int enabled = registers[DS_CONTROL] & DS_INTERRUPT_MODE ? registers[DS_CONTROL] : 0;
        alarm_setting first =
            alarm_from(chip, field(registers[DS_ALARM_1], 0x7f), &registers[DS_ALARM_1 + 1]);
        alarm_setting second = alarm_from(chip, 0, &registers[DS_ALARM_2]);
        events[0] = (clock_event){next_match(chip, first), 1, enabled & 1};
        events[1] = (clock_event){next_match(chip, second), 2, enabled & 2};
        return;
    }
    const uint8_t *fields = &registers[PCF_ALARM];
    bool set = !(fields[0] & fields[1] & fields[2] & fields[3] & FIELD_IGNORED);
    events[0] = (clock_event){set ? next_match(chip, alarm_from(chip, 0, fields)) : EPD_NEVER,
                              PCF_ALARM_FLAG, registers[PCF_STATUS] & PCF_ALARM_ENABLED};
    events[1] = (clock_event){chip->countdown_end, PCF_TIMER_FLAG,
                              registers[PCF_STATUS] & PCF_TIMER_ENABLED};
}

/* 0 while it is stopped. */
static epd_time countdown_period(const clock_chip *chip) {
    static const epd_time ticks[] = {EPD_SECOND / 4096, EPD_SECOND / 64, EPD_SECOND,
                                     MINUTE * EPD_SECOND};
    uint8_t control = chip->registers[PCF_TIMER_CONTROL];
    return control & PCF_TIMER_RUNS ? ticks[control & 3] * chip->registers[PCF_TIMER] : 0;
}

static void catch_up(clock_chip *chip, epd_time now) {
    clock_event events[2];
    list_events(chip, events);
    for (int i = 0; i < 2; i++)
        if (events[i].time <= now)
            chip->registers[maps[chip->kind].status] |= events[i].flag;
    epd_time period = countdown_period(chip);
    if (chip->countdown_end <= now && period)
        chip->countdown_end += ((now - chip->countdown_end) / period + 1) * period;
    chip->checked = now;
    show_time(chip, now);
}

void clock_chip_start(clock_chip *chip, clock_kind kind, int64_t seconds) {
    *chip = (clock_chip){.kind = kind, .set_to = seconds, .countdown_end = EPD_NEVER};
    if (kind == CLOCK_DS3231) {
        chip->registers[DS_CONTROL] = 0x1c;
        chip->registers[DS_STATUS] = DS_32_KHZ;
        chip->registers[DS_CELSIUS] = 25;
    } else {
        memset(&chip->registers[PCF_ALARM], FIELD_IGNORED, 4);
        chip->registers[PCF_CLOCK_OUT] = 0x80;
        chip->registers[PCF_TIMER_CONTROL] = 3;
    }
}

/* Firmware can clear a flag, but not set one. */
static void store(clock_chip *chip, epd_time now, uint8_t value) {
    uint8_t *target = &chip->registers[chip->pointer];
    bool is_ds = chip->kind == CLOCK_DS3231;
    int flags = is_ds ? DS_FLAGS : PCF_ALARM_FLAG | PCF_TIMER_FLAG;
    if (chip->pointer == maps[chip->kind].status)
        *target = (uint8_t)(value & (~flags | *target));
    else if (is_ds && chip->pointer == DS_CONTROL)
        *target = value & ~DS_CONVERT;
    else if (chip->pointer < DS_CELSIUS)
        *target = value;
    if (!is_ds && chip->pointer >= PCF_TIMER_CONTROL)
        chip->countdown_end = countdown_period(chip) ? now + countdown_period(chip) : EPD_NEVER;
}

void clock_chip_write(clock_chip *chip, epd_time now, const uint8_t *bytes, size_t count) {
    if (!count)
        return;
    catch_up(chip, now);
    unsigned size = maps[chip->kind].size, seconds = maps[chip->kind].seconds;
    bool wrote_time = false, wrote_seconds = false;
    chip->pointer = bytes[0] % size;
    for (size_t i = 1; i < count; i++, chip->pointer = (chip->pointer + 1) % size) {
        store(chip, now, bytes[i]);
        wrote_time |= chip->pointer >= seconds && chip->pointer < seconds + TIME_REGISTERS;
        wrote_seconds |= chip->pointer == seconds;
    }
    if (wrote_time)
        take_time(chip, now, wrote_seconds);
}

void clock_chip_read(clock_chip *chip, epd_time now, uint8_t *bytes, size_t count) {
    catch_up(chip, now);
    for (size_t i = 0; i < count; i++, chip->pointer = (chip->pointer + 1) % maps[chip->kind].size)
        bytes[i] = chip->registers[chip->pointer];
}

epd_time clock_chip_interrupt_time(const clock_chip *chip) {
    clock_event events[2];
    list_events(chip, events);
    epd_time first = EPD_NEVER;
    for (int i = 0; i < 2; i++) {
        bool raised = chip->registers[maps[chip->kind].status] & events[i].flag;
        epd_time time = raised ? chip->checked : events[i].time;
        if (events[i].interrupts && time < first)
            first = time;
    }
    return first;
}
