/* OTP images, and bare dumps of real panels. docs/panel-files.md gives the format. */
#include "state/otp_image.h"

#include <string.h>

#include "error.h"
#include "otp/map.h"
#include "state/otp_listing.h"

typedef struct {
    const epd_chip *chip;
    epd_otp *otp;
} image;

void epd_archive_otp(epd_archive *archive, const epd_chip *chip, epd_otp *otp) {
    epd_archive_same_number(archive, (int)epd_otp_size(chip), "OTP size");
    epd_archive_bytes(archive, otp->waveforms, epd_otp_size(chip));
    epd_archive_bytes(archive, otp->vcom, sizeof otp->vcom);
    epd_archive_bytes(archive, otp->display_option, sizeof otp->display_option);
    epd_archive_bytes(archive, otp->user_id, sizeof otp->user_id);
    epd_archive_bytes(archive, otp->initial_code, sizeof otp->initial_code);
    epd_archive_bytes(archive, &otp->password, 1);
    bool stand_in = epd_archive_number(archive, otp->stand_in, 1, 1, "stand-in flag");
    if (archive->mode == EPD_ARCHIVE_READ)
        otp->stand_in = stand_in;
}

enum { ID_REST_SIZE = sizeof((epd_otp){0}.user_id_rest) };

bool epd_is_long_id(const uint8_t *rest) {
    static const uint8_t blank[ID_REST_SIZE];
    return memcmp(rest, blank, sizeof blank) != 0;
}

void epd_archive_long_id(epd_archive *archive, uint8_t *rest) {
    if (archive->version >= EPD_LONG_ID_VERSION)
        epd_archive_bytes(archive, rest, ID_REST_SIZE);
    else if (archive->mode == EPD_ARCHIVE_READ)
        memset(rest, 0, ID_REST_SIZE);
}

static void image_fields(epd_archive *archive, void *subject) {
    const image *contents = subject;
    epd_archive_same_name(archive, contents->chip->name, "chip");
    epd_archive_otp(archive, contents->chip, contents->otp);
    epd_archive_long_id(archive, contents->otp->user_id_rest);
}

static const epd_format format = {"EPDEMOTP", "OTP image", EPD_LONG_ID_VERSION, image_fields};

size_t epd_otp_save(const epd_chip *chip, const epd_otp *otp, uint8_t *bytes, size_t capacity) {
    uint32_t version = epd_is_long_id(otp->user_id_rest) ? EPD_LONG_ID_VERSION : 1;
    return epd_archive_save(&format, version, &(image){chip, (epd_otp *)otp}, bytes, capacity);
}

/* A dump has no mode bits. We guess that mode 2 starts where the ranges start again from cold. */
static void guess_modes(const epd_chip *chip, epd_otp *otp) {
    int mode = 1;
    double coldest = epd_otp_range(chip, otp, 0).max;
    for (int set = 0; set < chip->otp_sets; set++) {
        epd_range range = epd_otp_range(chip, otp, set);
        bool used = range.min < range.max;
        if (set > 0 && used && range.min < coldest && !chip->single_display_mode)
            mode = 2;
        epd_otp_write_mode(otp, set, used ? mode : 1);
    }
}

bool epd_otp_load(const epd_chip *chip, epd_otp *otp, const uint8_t *bytes, size_t size,
                  epd_error *error) {
    if (size >= EPD_MAGIC_SIZE && memcmp(bytes, format.magic, EPD_MAGIC_SIZE) == 0)
        return epd_archive_load(&format, &(image){chip, otp}, bytes, size, error);
    if (epd_is_otp_listing(bytes, size))
        return epd_otp_listing_read(chip, otp, bytes, size, error);
    if (size != epd_otp_size(chip))
        return epd_fail(error,
                        "it has %zu bytes, but it is neither an epdemu OTP image nor what "
                        "print_otp prints, and a dump of the "
                        "%s's sets and ranges has %zu (leave out the dummy byte of the RAM read)",
                        size, chip->name, epd_otp_size(chip));
    memcpy(otp->waveforms, bytes, size);
    otp->stand_in = false;
    guess_modes(chip, otp);
    return true;
}
