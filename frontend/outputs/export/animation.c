#include "outputs/export/animation.h"

#include <math.h>
#include <stdlib.h>

#include "outputs/export/gif_writer.h"
#include "outputs/export/playback.h"
#include "support/fail.h"
#include "support/text.h"

/* In hundredths of a second, a GIF's unit. */
enum { FRAME_DELAY = 4, FIRST_HOLD = 50, LONGEST_PAUSE = 100, LAST_HOLD = 200, MAX_DRIVEN = 6000 };
#define CENTISECOND (10.0 * EPD_MS)

static double speed_that_fits(const display_list *displays, double speed) {
    epd_time driven = 0;
    for (size_t i = 0; i < displays->count; i++)
        driven += displays->spans[i].end - displays->spans[i].start;
    double needed = (double)driven / CENTISECOND / MAX_DRIVEN;
    if (needed <= speed)
        return speed;
    needed = ceil(needed * 100) / 100;
    fprintf(stderr,
            "epdemu: the refreshes take %s, so the animation plays at %.*f times real time to "
            "last a minute\n",
            text_duration(driven).text, needed < 10 ? 2 : 0, needed);
    return needed;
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

bool animation_write(const char *path, const trace *traffic, const epd_device *start,
                     const image_style *style, double speed, epd_error *error) {
    display_list displays;
    playback run;
    if (!playback_survey(traffic, start, &displays, error))
        return false;
    bool ok = playback_check_pictures(&displays, path, error) &&
              playback_open(&run, traffic, start, NULL, NULL, error);
    if (ok) {
        gif_writer *gif = gif_open(path, error);
        if (gif)
            add_frames(gif, &run, &displays, style, speed_that_fits(&displays, speed));
        ok = gif && gif_close(gif, error);
        playback_close(&run);
    }
    free(displays.spans);
    return ok;
}
