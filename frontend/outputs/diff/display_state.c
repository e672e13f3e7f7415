#include "outputs/diff/display_state.h"

#include <stdlib.h>
#include <string.h>

#include "outputs/driver/setup_log.h"
#include "support/fail.h"
#include "traffic/playback/player.h"

#define HASH_START 0xcbf29ce484222325u

typedef struct {
    const trace *traffic;
    display_state now; /* the running display's; its planes and glass are only filled to be kept */
    uint8_t unknown[EPD_COMMAND_CODES][1 + UNKNOWN_BYTES];
    bool sent[EPD_OP_COUNT], has_slept;
    ram_write writes[2][2];
    size_t displays;
    unsigned widths_written; /* since the last display: a bit for each source mode */
    uint32_t line;

    digest_list *list;
    const size_t *wanted;
    size_t wanted_count, taken_count;
    display_state *taken;
} recorder;

/* FNV-1a. */
static uint64_t hash_on(uint64_t hash, uint8_t byte) {
    return (hash ^ byte) * 0x100000001b3u;
}

static uint64_t hash_of(const void *bytes, size_t size) {
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < size; i++)
        hash = hash_on(hash, ((const uint8_t *)bytes)[i]);
    return hash;
}

static int plane_count(const epd_device *device) {
    return epd_op_code(&epd_device_panel(device)->chip, EPD_OP_WRITE_RED) < 0 ? 1 : 2;
}

/* A driver for a chip with four widths failed until it chose one before writing the RAM, though the
 * model does not care. Drivers for chips with two work either way. */
static unsigned width_bit(const epd_device *device) {
    bool has_four = epd_device_panel(device)->chip.source_mode_count == EPD_MAX_WIDTHS;
    return has_four ? 1u << (epd_register(device, 0, EPD_OP_UPDATE_OPTIONS)[1] >> 6) : 0;
}

static void read_settings(const recorder *job, const epd_device *device, display_state *taken) {
    chip_settings *settings = memset(&taken->settings, 0, sizeof taken->settings);
    for (epd_op op = EPD_OP_UNKNOWN + 1; op < EPD_OP_COUNT; op++)
        if (is_setting(op) && op != EPD_OP_WRITE_LUT)
            memcpy(settings->registers[op], epd_register(device, 0, op), EPD_REGISTER_SIZE);
    const epd_chip *chip = &epd_device_panel(device)->chip;
    uint8_t *set = allocate(epd_waveform_set_size(chip), 1);
    epd_get_waveform_set(device, set);
    memcpy(settings->lut, set, epd_lut_size(chip->lut_layout));
    free(set);
    memcpy(settings->unknown, job->unknown, sizeof settings->unknown);
    memcpy(taken->sent, job->sent, sizeof taken->sent);
    epd_status status = epd_get_status(device);
    settings->lut_source = (uint8_t)status.lut_source;
    taken->otp_set = status.otp_set;
    taken->celsius = epd_get_environment(device).celsius;
}

static void copy_ram(const recorder *job, const epd_device *device, display_state *taken) {
    for (int chip = 0; chip < epd_device_panel(device)->chips; chip++) {
        for (int plane = 0; plane < plane_count(device); plane++) {
            epd_ram_view ram = epd_get_ram(device, chip, plane);
            size_t size = (size_t)ram.stride * ram.rows;
            taken->planes[chip][plane] =
                (ram_plane){ram.stride, ram.rows, memcpy(allocate(size, 1), ram.bytes, size),
                            memcpy(allocate(size, 1), ram.written, size), job->writes[chip][plane]};
        }
    }
}

static uint64_t hash_ram(const epd_device *device) {
    uint64_t hash = HASH_START;
    for (int i = 0; i < epd_device_panel(device)->chips * plane_count(device); i++) {
        epd_ram_view ram = epd_get_ram(device, i / plane_count(device), i % plane_count(device));
        for (int at = 0; at < ram.stride * ram.rows; at++)
            hash = hash_on(hash, ram.written[at] ? ram.bytes[at] : 0x5a);
    }
    return hash;
}

/* Of the nearest ink of each pixel, so that a ghost or a slow fade does not count. */
static uint64_t hash_glass(const epd_device *device) {
    image glass = image_of_glass(device, NULL);
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < 3 * (size_t)glass.width * glass.height; i += 3)
        hash = hash_on(hash, (uint8_t)((glass.rgb[i] >> 7) << 1 | glass.rgb[i + 2] >> 7));
    image_free(&glass);
    return hash;
}

static bool is_wanted(const recorder *job) {
    return job->taken_count < job->wanted_count && job->wanted[job->taken_count] == job->displays;
}

static void begin_display(recorder *job, const epd_device *device, const epd_event *event) {
    display_state *now = &job->now;
    read_settings(job, device, now);
    now->update = event->update->index + 1;
    now->line = job->line;
    now->waveform = *event->waveform;
    now->settings.registers[EPD_OP_UPDATE_SEQUENCE][0] = event->update->sequence;
    now->settings.mode = (uint8_t)event->update->mode;
    now->settings.slept_before = job->has_slept && job->displays > 0;
    now->settings.early_writes = (job->widths_written & ~width_bit(device)) != 0;
    job->has_slept = false;
    job->widths_written = 0;
    if (job->list) {
        digest_list *list = job->list;
        list->digests =
            grow(list->digests, &list->capacity, list->count + 1, sizeof *list->digests);
        list->digests[list->count++] = (display_digest){
            0, hash_ram(device), 0, now->update, now->line, event->update->sequence};
    } else if (is_wanted(job)) {
        copy_ram(job, device, &job->taken[job->taken_count]);
    }
}

static void end_display(recorder *job, const epd_device *device, const epd_event *event) {
    display_state *now = &job->now;
    now->settings.interrupted = event->update->interrupted;
    if (job->list) {
        display_digest *digest = &job->list->digests[job->list->count - 1];
        digest->settings = hash_of(&now->settings, sizeof now->settings);
        digest->glass = hash_glass(device);
    } else if (is_wanted(job)) {
        display_state *taken = &job->taken[job->taken_count++];
        memcpy(now->planes, taken->planes, sizeof now->planes);
        *taken = *now;
        taken->glass = image_of_glass(device, NULL);
        taken->border = epd_border(device);
    }
    job->displays++;
}

static void follow_command(recorder *job, const epd_device *device, const epd_event *event) {
    int chip = event->chips == EPD_SECOND_CHIP, plane = event->op == EPD_OP_WRITE_RED;
    if (epd_op_writes_ram(event->op) && event->kind == EPD_EVENT_COMMAND) {
        epd_ram_view ram = epd_get_ram(device, chip, plane);
        job->widths_written |= width_bit(device);
        job->writes[chip][plane] = (ram_write){true,
                                               epd_register(device, chip, EPD_OP_ENTRY_MODE)[0],
                                               ram.x,
                                               ram.y,
                                               ram.x_start,
                                               ram.x_end,
                                               ram.y_start,
                                               ram.y_end,
                                               0};
    } else if (epd_op_writes_ram(event->op)) {
        job->writes[chip][plane].count = event->count;
    } else if (event->kind == EPD_EVENT_COMMAND && event->op == EPD_OP_ACTIVATE) {
        job->line =
            event->origin < job->traffic->step_count ? job->traffic->steps[event->origin].line : 0;
    } else if (event->kind == EPD_EVENT_COMMAND_END && event->op == EPD_OP_UNKNOWN) {
        size_t count = event->count < UNKNOWN_BYTES ? (size_t)event->count : UNKNOWN_BYTES;
        uint8_t *kept = memset(job->unknown[event->code], 0, sizeof *job->unknown);
        kept[0] = (uint8_t)(1 + count);
        for (size_t i = 0; i < count; i++)
            kept[1 + i] = event->bytes[i];
    } else if (event->kind == EPD_EVENT_COMMAND_END) {
        job->sent[event->op] |= event->count > 0;
    }
}

static void record(void *context, const epd_device *device, const epd_event *event) {
    recorder *job = context;
    if (event->kind == EPD_EVENT_COMMAND || event->kind == EPD_EVENT_COMMAND_END)
        follow_command(job, device, event);
    else if (event->kind == EPD_EVENT_STAGE && event->stage == EPD_STAGE_SOFT_RESET)
        memset(job->sent, 0, sizeof job->sent);
    else if (event->kind == EPD_EVENT_SLEEP)
        job->has_slept = true;
    else if (event->kind == EPD_EVENT_DISPLAY_BEGIN)
        begin_display(job, device, event);
    else if (event->kind == EPD_EVENT_DISPLAY_END)
        end_display(job, device, event);
}

static void take_end(const recorder *job, const epd_device *device, display_state *end) {
    epd_status status = epd_get_status(device);
    end->is_end = true;
    read_settings(job, device, end);
    copy_ram(job, device, end);
    end->settings.sleep_mode = (uint8_t)status.sleep_mode;
    end->settings.analog_on = status.analog_on;
    end->glass = image_of_glass(device, NULL);
    end->border = epd_border(device);
    end->otp_hash = (uint32_t)hash_of(epd_get_otp(device), sizeof(epd_otp));
}

/* Releases `job`. */
static bool play(recorder *job, const epd_device *start) {
    epd_device *device = epd_clone(start);
    if (device) {
        epd_listen(device, record, job);
        player_run(&(player){0}, job->traffic, device, EPD_NEVER);
        epd_finish(device);
        if (job->taken)
            take_end(job, device, &job->taken[job->wanted_count]);
    }
    bool played = device != NULL;
    free(job);
    epd_destroy(device);
    return played;
}

bool digest_displays(const trace *traffic, const epd_device *start, digest_list *list) {
    recorder *job = allocate(1, sizeof *job);
    job->traffic = traffic;
    job->list = list;
    return play(job, start);
}

bool take_display_states(const trace *traffic, const epd_device *start, const size_t *wanted,
                         size_t count, display_state *taken) {
    recorder *job = allocate(1, sizeof *job);
    job->traffic = traffic;
    job->wanted = wanted;
    job->wanted_count = count;
    job->taken = taken;
    return play(job, start);
}

void display_state_free(display_state *taken) {
    for (int i = 0; i < 4; i++) {
        free(taken->planes[i / 2][i % 2].bytes);
        free(taken->planes[i / 2][i % 2].written);
    }
    image_free(&taken->glass);
}
