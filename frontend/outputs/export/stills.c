#include "outputs/export/stills.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "outputs/export/playback.h"
#include "support/fail.h"
#include "support/platform/system.h"
#include "support/text.h"

static void save(stills *job, image picture, const char *folder, const char *stem,
                 const char *suffix) {
    char *path = formatted("%s/%s%s.png", folder, stem, suffix);
    job->failed = job->failed || !image_write_png(&picture, path, &job->error);
    free(path);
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

short_text stills_stem(uint32_t update_index) {
    short_text stem;
    snprintf(stem.text, sizeof stem.text, "update-%04u", update_index + 1);
    return stem;
}

void stills_hear(stills *job, const epd_device *device, const epd_event *event) {
    if (job->failed || (!job->glass_folder && !job->ram_folder))
        return;
    if (event->kind == EPD_EVENT_DISPLAY_BEGIN)
        job->failed = !playback_check_pictures(
            &(display_list){.count = ++job->displays},
            job->glass_folder ? job->glass_folder : job->ram_folder, &job->error);
    if (event->kind == EPD_EVENT_DISPLAY_BEGIN && job->ram_folder)
        save_ram(job, device, stills_stem(event->update->index).text);
    else if (event->kind == EPD_EVENT_FINISH && job->ram_folder)
        save_ram(job, device, "final");
    else if (event->kind == EPD_EVENT_DISPLAY_END && job->glass_folder)
        save(job,
             job->ghosts ? deghosted_glass(job->ghosts, device, job->style)
                         : image_of_glass(device, job->style),
             job->glass_folder, stills_stem(event->update->index).text, "");
}

bool stills_make_folder(const char *path, epd_error *error) {
    if (path && !system_make_folder(path))
        return fail(error, "%s: cannot create the folder: %s", path, strerror(errno));
    return !path || system_file_facts(path).kind == FILE_FOLDER ||
           fail(error, "%s: is a file, and a folder is needed", path);
}

bool stills_prepare(const stills *job, const trace *traffic, const epd_device *start,
                    epd_error *error) {
    const char *folder = job->glass_folder ? job->glass_folder : job->ram_folder;
    display_list displays = {0};
    bool few = !folder || !traffic ||
               (playback_survey(traffic, start, &displays, error) &&
                playback_check_pictures(&displays, folder, error));
    free(displays.spans);
    return few && stills_make_folder(job->glass_folder, error) &&
           stills_make_folder(job->ram_folder, error);
}
