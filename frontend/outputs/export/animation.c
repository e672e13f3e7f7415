#include "outputs/export/animation.h"

#include <math.h>
#include <stdlib.h>

#include "outputs/export/gif_writer.h"
#include "outputs/export/playback.h"
#include "support/fail.h"
#include "support/output_file.h"

/* In hundredths of a second, a GIF's unit. */
enum { FRAME_DELAY = 4, FIRST_HOLD = 50, LONGEST_PAUSE = 100, LAST_HOLD = 200, MAX_DRIVEN = 6000 };
#define CENTISECOND (10.0 * EPD_MS)

static double speed_that_fits(const display_list *displays, double speed) {
    epd_time driven = 0;
    for (size_t i = 0; i < displays->count; i++)
        driven += displays->spans[i].end - displays->spans[i].start;
    double needed = (double)driven / CENTISECOND / MAX_DRIVEN;
    return needed <= speed ? speed : ceil(needed * 100) / 100;
}

static int pause_after(const display_list *displays, size_t index, double speed) {
    if (index + 1 == displays->count)
        return LAST_HOLD;
    epd_time idle = displays->spans[index + 1].start - displays->spans[index].end;
    return (int)fmax(FRAME_DELAY, fmin(LONGEST_PAUSE, (double)idle / CENTISECOND / speed));
}

static void add_frames(gif_writer *gif, playback *run, const display_list *displays,
                       const image_style *style, double speed) {
    epd_time step = (epd_time)(FRAME_DELAY * CENTISECOND * speed);
    gif_add(gif, image_of_glass(run->device, style), FIRST_HOLD);
    for (size_t i = 0; i < displays->count; i++) {
        const display_span *span = &displays->spans[i];
        for (epd_time time = span->start + step; time < span->end; time += step) {
            playback_until(run, time);
            gif_add(gif, image_of_glass(run->device, style), FRAME_DELAY);
        }
        playback_until(run, span->end);
        gif_add(gif, image_of_glass(run->device, style), pause_after(displays, i, speed));
    }
    /* The picture may still fade, with the analog left on. */
    playback_finish(run);
    gif_add(gif, image_of_glass(run->device, style), FIRST_HOLD);
}

bool animation_put(FILE *stream, const char *name, const trace *traffic, const epd_device *start,
                   const image_style *style, double *speed, epd_error *error) {
    display_list displays;
    playback run;
    if (!playback_survey(traffic, start, &displays, error))
        return false;
    bool ok = playback_check_pictures(&displays, name, error) &&
              playback_open(&run, traffic, start, NULL, NULL, error);
    if (ok) {
        gif_writer *gif = gif_open(stream);
        *speed = speed_that_fits(&displays, *speed);
        add_frames(gif, &run, &displays, style, *speed);
        ok = gif_close(gif) || ferror(stream) ||
             fail(error, "%s: the picture is too large for a GIF", name);
        playback_close(&run);
    }
    free(displays.spans);
    return ok;
}

bool animation_write(const char *path, const trace *traffic, const epd_device *start,
                     const image_style *style, double speed, epd_error *error) {
    output_file file;
    if (!output_open(&file, path, error))
        return false;
    double used = speed;
    if (!animation_put(file.stream, path, traffic, start, style, &used, error)) {
        output_abandon(&file);
        return false;
    }
    if (used != speed)
        fprintf(stderr,
                "epdemu: the animation plays at %.*f times real time, so that its refreshes last a "
                "minute\n",
                used < 10 ? 2 : 0, used);
    return output_commit(&file, error);
}
