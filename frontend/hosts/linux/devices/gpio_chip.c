#include "hosts/linux/devices/gpio_chip.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "support/pace.h"

#define DIRECTIONS (GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_OUTPUT)
#define DRIVES (GPIO_V2_LINE_FLAG_OPEN_DRAIN | GPIO_V2_LINE_FLAG_OPEN_SOURCE)
#define BIASES                                                                                     \
    (GPIO_V2_LINE_FLAG_BIAS_PULL_UP | GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN |                           \
     GPIO_V2_LINE_FLAG_BIAS_DISABLED)
#define KNOWN_FLAGS                                                                                \
    (DIRECTIONS | DRIVES | BIASES | LINE_EDGES | GPIO_V2_LINE_FLAG_ACTIVE_LOW |                    \
     GPIO_V2_LINE_FLAG_EVENT_CLOCK_REALTIME)

/* The first ABI's bits, in requests and in line info alike, from bit 1 up. */
static const uint64_t v1_flags[] = {
    GPIO_V2_LINE_FLAG_OUTPUT,       GPIO_V2_LINE_FLAG_ACTIVE_LOW,
    GPIO_V2_LINE_FLAG_OPEN_DRAIN,   GPIO_V2_LINE_FLAG_OPEN_SOURCE,
    GPIO_V2_LINE_FLAG_BIAS_PULL_UP, GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN,
    GPIO_V2_LINE_FLAG_BIAS_DISABLED};
enum { V1_FLAG_COUNT = sizeof v1_flags / sizeof *v1_flags };

/* Unknown bits become USED, which no request may have. */
uint64_t gpio_flags_from_v1(uint32_t flags) {
    uint64_t converted = flags & GPIOHANDLE_REQUEST_INPUT ? GPIO_V2_LINE_FLAG_INPUT : 0;
    for (int i = 0; i < V1_FLAG_COUNT; i++)
        converted |= flags >> (i + 1) & 1 ? v1_flags[i] : 0;
    return flags >> (V1_FLAG_COUNT + 1) ? GPIO_V2_LINE_FLAG_USED : converted;
}

struct gpio_v2_line_info gpio_describe(const raspberry_pi *pi, uint32_t line) {
    const gpio_line *state = &pi->lines[line];
    struct gpio_v2_line_info info = {.offset = line, .flags = state->setting.flags};
    if (line < 2) /* for a HAT's own EEPROM */
        snprintf(info.name, sizeof info.name, "ID_%s", line ? "SCL" : "SDA");
    else
        snprintf(info.name, sizeof info.name, "GPIO%u", line);
    memcpy(info.consumer, state->consumer, sizeof info.consumer);
    if (state->owner)
        info.flags |= GPIO_V2_LINE_FLAG_USED;
    if (state->setting.debounce_us) {
        info.attrs[0].id = GPIO_V2_LINE_ATTR_ID_DEBOUNCE;
        info.attrs[info.num_attrs++].debounce_period_us = state->setting.debounce_us;
    }
    return info;
}

struct gpioline_info gpio_describe_v1(const raspberry_pi *pi, uint32_t line) {
    struct gpio_v2_line_info full = gpio_describe(pi, line);
    struct gpioline_info info = {.line_offset = line,
                                 .flags = pi->lines[line].owner ? GPIOLINE_FLAG_KERNEL : 0};
    for (int i = 0; i < V1_FLAG_COUNT; i++)
        info.flags |= full.flags & v1_flags[i] ? 2U << i : 0;
    memcpy(info.name, full.name, sizeof info.name);
    memcpy(info.consumer, full.consumer, sizeof info.consumer);
    return info;
}

static void tell_watchers(const raspberry_pi *pi, uint32_t line, uint32_t change) {
    for (const device_file *file = pi->files; file; file = file->next) {
        if (!(file->watches >> line & 1))
            continue;
        epd_time now = pi->start + live_now(pi->host);
        struct gpioline_info_changed first = {gpio_describe_v1(pi, line), now, change, {0}};
        struct gpio_v2_line_info_changed second = {gpio_describe(pi, line), now, change, {0}};
        device_file_queue(file, file->unit == 1 ? (void *)&first : &second, gpio_record_size(file));
    }
}

static bool has_several(uint64_t bits) {
    return bits & (bits - 1);
}

static long check_settings(const line_setting *settings, uint32_t count) {
    for (const line_setting *setting = settings; count--; setting++) {
        uint64_t flags = setting->flags;
        bool needs_input = flags & LINE_EDGES || setting->debounce_us;
        if (flags & GPIO_V2_LINE_FLAG_EVENT_CLOCK_HTE)
            return -EOPNOTSUPP;
        if (flags & ~(uint64_t)KNOWN_FLAGS || has_several(flags & DIRECTIONS) ||
            has_several(flags & DRIVES) || has_several(flags & BIASES) ||
            (needs_input && !(flags & GPIO_V2_LINE_FLAG_INPUT)) ||
            (flags & DRIVES && !(flags & GPIO_V2_LINE_FLAG_OUTPUT)) ||
            (flags & BIASES && !(flags & DIRECTIONS)))
            return -EINVAL;
    }
    return 0;
}

static bool is_inverted(const gpio_line *line) {
    return line->setting.flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW;
}

/* With no direction, the line keeps the one that it has, and its level. */
static void apply(gpio_line *line, line_setting setting) {
    uint64_t kept = setting.flags & DIRECTIONS ? 0 : line->setting.flags & DIRECTIONS;
    line->setting = setting;
    line->setting.flags |= kept;
    if (setting.flags & GPIO_V2_LINE_FLAG_OUTPUT)
        line->output_level = setting.active != is_inverted(line);
    line->has_direction |= !kept;
    line->was_output |= (setting.flags & GPIO_V2_LINE_FLAG_OUTPUT) != 0;
    if (setting.flags & BIASES)
        line->pulled_up = setting.flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
}

long gpio_claim(raspberry_pi *pi, const caller *who, line_claim claim) {
    long result = check_settings(claim.settings, claim.count);
    if (result < 0)
        return result;
    uint64_t claimed = 0;
    for (uint32_t i = 0; i < claim.count; i++) {
        uint32_t line = claim.lines[i];
        if (line >= PI_LINES)
            return -EINVAL;
        if (pi->lines[line].owner || claimed >> line & 1)
            return -EBUSY;
        claimed |= (uint64_t)1 << line;
    }
    device_file *file;
    result = device_file_create(pi, who, claim.kind, O_CLOEXEC, &file);
    if (result < 0)
        return result;
    for (uint32_t i = 0; i < claim.count; i++) {
        gpio_line *line = &pi->lines[claim.lines[i]];
        file->lines[file->line_count++] = claim.lines[i];
        line->owner = file;
        line->events = 0;
        snprintf(line->consumer, sizeof line->consumer, "%.31s",
                 *claim.consumer ? claim.consumer : "?");
        apply(line, claim.settings[i]);
        tell_watchers(pi, claim.lines[i], GPIO_V2_LINE_CHANGED_REQUESTED);
    }
    header_update(pi);
    return result;
}

long gpio_configure(raspberry_pi *pi, const device_file *file, const line_setting *settings) {
    long result = check_settings(settings, file->line_count);
    for (uint32_t i = 0; i < file->line_count && result == 0; i++) {
        if (!(settings[i].flags & DIRECTIONS))
            continue;
        apply(&pi->lines[file->lines[i]], settings[i]);
        tell_watchers(pi, file->lines[i], GPIO_V2_LINE_CHANGED_CONFIG);
    }
    header_update(pi);
    return result;
}

/* An output that is let go keeps its level. The kernel leaves that to each driver. */
void gpio_release(raspberry_pi *pi, const device_file *file) {
    for (uint32_t i = 0; i < file->line_count; i++) {
        gpio_line *line = &pi->lines[file->lines[i]];
        line->owner = NULL;
        line->setting = (line_setting){.flags = line->setting.flags & DIRECTIONS};
        memset(line->consumer, 0, sizeof line->consumer);
        tell_watchers(pi, file->lines[i], GPIO_V2_LINE_CHANGED_RELEASED);
    }
}

uint64_t gpio_get(raspberry_pi *pi, const device_file *file, uint64_t mask) {
    uint64_t bits = 0;
    for (uint32_t i = 0; i < file->line_count; i++) {
        int line = (int)file->lines[i];
        if (mask >> i & 1 && header_level(pi, line) != is_inverted(&pi->lines[line]))
            bits |= (uint64_t)1 << i;
    }
    return bits;
}

long gpio_set(raspberry_pi *pi, const device_file *file, uint64_t mask, uint64_t bits) {
    for (uint32_t i = 0; i < file->line_count; i++)
        if (mask >> i & 1 && !(pi->lines[file->lines[i]].setting.flags & GPIO_V2_LINE_FLAG_OUTPUT))
            return -EPERM;
    for (uint32_t i = 0; i < file->line_count; i++) {
        gpio_line *line = &pi->lines[file->lines[i]];
        if (mask >> i & 1)
            line->output_level = (bits >> i & 1) != is_inverted(line);
    }
    header_update(pi);
    return 0;
}

static epd_time event_time(const raspberry_pi *pi, const gpio_line *line, epd_time time) {
    if (!(line->setting.flags & GPIO_V2_LINE_FLAG_EVENT_CLOCK_REALTIME))
        return pi->start + time;
    struct timespec date;
    clock_gettime(CLOCK_REALTIME, &date);
    epd_time booted = (epd_time)date.tv_sec * EPD_SECOND + (epd_time)date.tv_nsec - wall_clock();
    return booted + (epd_time)pi->date_offset + pi->start + time;
}

void gpio_report_edge(raspberry_pi *pi, int line, bool level, epd_time time) {
    gpio_line *state = &pi->lines[line];
    bool rises = level != is_inverted(state);
    if (!(state->setting.flags &
          (rises ? GPIO_V2_LINE_FLAG_EDGE_RISING : GPIO_V2_LINE_FLAG_EDGE_FALLING)))
        return;
    device_file *file = state->owner;
    struct gpio_v2_line_event second = {.timestamp_ns = event_time(pi, state, time),
                                        .id = rises ? GPIO_V2_LINE_EVENT_RISING_EDGE
                                                    : GPIO_V2_LINE_EVENT_FALLING_EDGE,
                                        .offset = (uint32_t)line,
                                        .seqno = ++file->events,
                                        .line_seqno = ++state->events};
    struct gpioevent_data first;
    memset(&first, 0, sizeof first); /* it ends in padding */
    first.timestamp = second.timestamp_ns;
    first.id = second.id;
    device_file_queue(file, file->kind == FILE_EVENT ? (void *)&first : &second,
                      gpio_record_size(file));
}

size_t gpio_record_size(const device_file *file) {
    switch (file->kind) {
    case FILE_CHIP:
        return file->unit == 1 ? sizeof(struct gpioline_info_changed)
                               : sizeof(struct gpio_v2_line_info_changed);
    case FILE_REQUEST:
        return sizeof(struct gpio_v2_line_event);
    case FILE_EVENT:
        return sizeof(struct gpioevent_data);
    default:
        return SIZE_MAX;
    }
}

bool gpio_awaits_busy(const raspberry_pi *pi, const device_file *file) {
    bool found = false;
    for (uint32_t i = 0; i < file->line_count; i++) {
        if (!(pi->lines[file->lines[i]].setting.flags & LINE_EDGES))
            continue;
        if ((int)file->lines[i] != pi->board.wires.pin[WIRE_BUSY])
            return false;
        found = true;
    }
    return found;
}
