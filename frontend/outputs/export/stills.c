#include "outputs/export/stills.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "outputs/export/playback.h"
#include "support/fail.h"
#include "support/text.h"

typedef struct {
    const char *glass_folder, *ram_folder;
    const image_style *style;
    epd_error *error;
    bool ok;
} stills;

static void save(stills *job, image picture, const char *folder, const char *stem,
                 const char *suffix) {
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/%s%s.png", folder, stem, suffix) >= (int)sizeof path)
        job->ok = fail(job->error, "%s: %s", folder, strerror(ENAMETOOLONG));
    job->ok = job->ok && image_write_png(&picture, path, job->error);
    image_free(&picture);
}

static image image_of_ram(epd_ram_view ram) {
    /* By [written][bit]. Bytes that hold power-on noise are blue. */
    static const uint8_t colours[2][2][3] = {{{96, 128, 192}, {160, 192, 255}},
                                             {{0, 0, 0}, {255, 255, 255}}};
    image picture = image_create(8 * ram.stride, ram.rows);
    uint8_t *rgb = picture.rgb;
    for (size_t i = 0; i < (size_t)ram.stride * ram.rows; i++)
        for (int bit = 7; bit >= 0; bit--, rgb += 3)
            memcpy(rgb, colours[ram.written[i] != 0][ram.bytes[i] >> bit & 1], 3);
    return picture;
}

static void save_ram(stills *job, const epd_device *device, const char *stem) {
    static const char *const suffixes[2][2] = {{"-bw", "-red"}, {"-bw-chip2", "-red-chip2"}};
    int chips = epd_device_panel(device)->chips > 1 ? 2 : 1;
    for (int chip = 0; chip < chips; chip++)
        for (epd_plane plane = EPD_PLANE_BW; plane <= EPD_PLANE_RED; plane++)
            save(job, image_of_ram(epd_get_ram(device, chip, plane)), job->ram_folder, stem,
                 suffixes[chip][plane]);
}

static short_text stem_of(const epd_update *update) {
    short_text stem;
    snprintf(stem.text, sizeof stem.text, "update-%04u", update->index + 1);
    return stem;
}

static void on_event(void *context, const epd_device *device, const epd_event *event) {
    stills *job = context;
    if (!job->ok)
        return;
    if (event->kind == EPD_EVENT_DISPLAY_BEGIN && job->ram_folder)
        save_ram(job, device, stem_of(event->update).text);
    else if (event->kind == EPD_EVENT_FINISH && job->ram_folder)
        save_ram(job, device, "final");
    else if (event->kind == EPD_EVENT_DISPLAY_END && job->glass_folder)
        save(job, image_of_glass(device, job->style), job->glass_folder,
             stem_of(event->update).text, "");
}

static bool make_folder(const char *path, epd_error *error) {
    if (!path || mkdir(path, 0777) == 0 || errno == EEXIST)
        return true;
    return fail(error, "%s: cannot create the folder: %s", path, strerror(errno));
}

bool stills_write(const char *glass_folder, const char *ram_folder, const trace *traffic,
                  const epd_device *start, const image_style *style, epd_error *error) {
    display_list displays;
    if (!playback_survey(traffic, start, &displays, error))
        return false;
    bool few = playback_check_pictures(&displays, glass_folder ? glass_folder : ram_folder, error);
    free(displays.spans);

    stills job = {glass_folder, ram_folder, style, error, true};
    playback run;
    if (!few || !make_folder(glass_folder, error) || !make_folder(ram_folder, error) ||
        !playback_open(&run, traffic, start, on_event, &job, error))
        return false;
    playback_finish(&run);
    playback_close(&run);
    return job.ok;
}
