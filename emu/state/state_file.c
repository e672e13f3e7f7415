/* What a device keeps between two runs. docs/panel-files.md gives the format. */
#include <string.h>

#include "commands/command_end.h"
#include "events.h"
#include "ink/glass.h"
#include "ink/pixels.h"
#include "ram/ram.h"
#include "sequencer/charge.h"
#include "sequencer/operation.h"
#include "sequencer/sequencer.h"
#include "state/otp_image.h"

/* Saving and checking must leave the device alone: one that is being saved is const. */
#define FIELD(archive, place, size, most, what)                                                    \
    do {                                                                                           \
        uint32_t value = epd_archive_number(archive, (uint32_t)(place), size, most, what);         \
        if ((archive)->mode == EPD_ARCHIVE_READ)                                                   \
            (place) = value;                                                                       \
    } while (0)

static void identity_fields(epd_archive *archive, const epd_panel *panel) {
    epd_archive_same_name(archive, panel->chip.name, "chip");
    epd_archive_same_number(archive, panel->chips, "number of chips");
    epd_archive_same_number(archive, panel->width, "width");
    epd_archive_same_number(archive, panel->height, "height");
    epd_archive_same_number(archive, (int)panel->ink.kind, "ink (0 bw, 1 bwr, 2 bwy)");
    epd_archive_same_number(archive, panel->chip.sources, "number of sources");
    epd_archive_same_number(archive, panel->chip.gates, "number of gates");
}

static void power_fields(epd_archive *archive, epd_device *device) {
    FIELD(archive, device->powered, 1, 1, "power flag");
    FIELD(archive, device->sleep_mode, 1, 2, "sleep mode");
    FIELD(archive, device->clock_on, 1, 1, "clock flag");
    FIELD(archive, device->analog_on, 1, 1, "analog flag");
    FIELD(archive, device->banks_swapped, 1, 1, "bank order");
    FIELD(archive, device->noise, 4, UINT32_MAX, "noise seed");
    FIELD(archive, device->status, 1, UINT8_MAX, "status");
    FIELD(archive, device->crc, 2, UINT16_MAX, "CRC");
    FIELD(archive, device->sensor_pointer, 1, EPD_SENSOR_REGISTERS - 1, "sensor pointer");
    for (int index = 0; index < EPD_SENSOR_REGISTERS; index++)
        FIELD(archive, device->sensor_registers[index], 2, UINT16_MAX, "sensor register");
}

static void lut_fields(epd_archive *archive, epd_device *device) {
    uint32_t set = epd_archive_number(archive, (uint32_t)(device->otp_set + 1), 1,
                                      (uint32_t)device->panel.chip.otp_sets, "OTP set");
    if (archive->mode == EPD_ARCHIVE_READ)
        device->otp_set = (int)set - 1;
    FIELD(archive, device->lut_source, 1, EPD_LUT_FROM_OTP, "LUT source");
    epd_archive_bytes(archive, device->lut, EPD_MAX_LUT_SIZE);
}

/* Registers go by command code, with a flag, so that a chip file may gain commands later. */
static void controller_fields(epd_archive *archive, epd_device *device,
                              epd_controller *controller) {
    for (int code = 0; code < EPD_COMMAND_CODES; code++) {
        epd_op op = device->panel.chip.commands[code].op;
        uint8_t unused[EPD_REGISTER_SIZE] = {0};
        bool stored = epd_archive_number(archive, op != EPD_OP_UNKNOWN, 1, 1, "register flag");
        epd_archive_bytes(archive, stored && op ? controller->registers[op] : unused,
                          EPD_REGISTER_SIZE);
    }
    for (int index = 0; index < 2; index++) {
        epd_bank *bank = &controller->banks[index];
        FIELD(archive, bank->counter.x, 2, (uint32_t)controller->window.x_mask, "X counter");
        FIELD(archive, bank->counter.y, 2, (uint32_t)controller->window.y_mask, "Y counter");
        epd_archive_bytes(archive, bank->bytes, epd_bank_size(device));
        for (size_t address = 0; address < epd_bank_size(device); address++)
            FIELD(archive, bank->written[address], 1, 1, "written flag");
    }
}

static void particle_fields(epd_archive *archive, epd_particles *stored, const epd_change *since) {
    epd_particles now = epd_change_apply(since, *stored);
    FIELD(archive, now.darkness, 2, EPD_INK_FULL, "darkness");
    FIELD(archive, now.accent, 2, EPD_INK_FULL, "accent");
    FIELD(archive, now.residue, 2, EPD_INK_FULL, "residue");
    if (archive->mode == EPD_ARCHIVE_READ)
        *stored = now;
}

static void glass_fields(epd_archive *archive, epd_device *device) {
    epd_change fading = epd_change_for_border(device); /* with no display, the same everywhere */
    particle_fields(archive, &device->border, &fading);
    for (size_t index = 0; index < epd_pixel_count(&device->panel); index++) {
        particle_fields(archive, &device->glass[index], &fading);
        FIELD(archive, device->lut_rows[index], 1, EPD_UNDRIVEN, "LUT row");
    }
}

static void state_fields(epd_archive *archive, void *subject) {
    epd_device *device = subject;
    if (archive->mode == EPD_ARCHIVE_READ) {
        epd_end_command(device);
        epd_operation_abort(device);
        epd_settle_charge(device);
    }
    identity_fields(archive, &device->panel);
    power_fields(archive, device);
    lut_fields(archive, device);
    epd_archive_otp(archive, &device->panel.chip, &device->otp);
    for (int chip = 0; chip < device->panel.chips; chip++)
        controller_fields(archive, device, &device->controllers[chip]);
    epd_diagnostics_archive(archive, device);
    glass_fields(archive, device);
    epd_archive_long_id(archive, device->otp.user_id_rest);
    epd_archive_long_id(archive, device->user_id_rest);
}

static const epd_format format = {"EPDSTATE", "state file", EPD_LONG_ID_VERSION, state_fields};

size_t epd_state_save(const epd_device *device, uint8_t *bytes, size_t capacity) {
    if (epd_operation_runs(device))
        return 0;
    bool long_id = epd_is_long_id(device->otp.user_id_rest) || epd_is_long_id(device->user_id_rest);
    return epd_archive_save(&format, long_id ? EPD_LONG_ID_VERSION : 1, (epd_device *)device, bytes,
                            capacity);
}

bool epd_state_load(epd_device *device, const uint8_t *bytes, size_t size, epd_error *error) {
    if (!epd_archive_load(&format, device, bytes, size, error))
        return false;
    for (int chip = 0; chip < device->panel.chips; chip++)
        epd_ram_decode_window(device, &device->controllers[chip]);
    epd_glass_start_fading(device);
    memset(device->diagnostics_scratch, 0, epd_diagnostics_scratch_size(&device->panel));
    epd_diagnostics_start(device);
    epd_emit_busy(device);
    return true;
}
