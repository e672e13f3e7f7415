#include <criterion/criterion.h>
#include <string.h>

#include "support/rig.h"

typedef struct {
    const char *rule;
    uint8_t mask[RIG_WIDTH * RIG_HEIGHT];
} watch;

static void copy_mask(void *context, const epd_device *device, const epd_event *event) {
    watch *seen = context;
    (void)device;
    const epd_diagnostic *diagnostic = event->diagnostic;
    if (diagnostic && diagnostic->mask && strcmp(diagnostic->rule->name, seen->rule) == 0)
        memcpy(seen->mask, diagnostic->mask, sizeof seen->mask);
}

Test(masks, noise_that_is_told_only_at_the_end_still_marks_its_pixels) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    watch seen = {.rule = "unwritten-ram"};
    epd_listen(device, copy_mask, &seen);
    rig_run(device, "18 80; 21 40; 24 ff*%d; 22 f7; 20", 25 * 30);
    epd_finish(device);
    for (int pixel = 0; pixel < RIG_WIDTH * RIG_HEIGHT; pixel++)
        cr_assert_eq(seen.mask[pixel] != 0, pixel / RIG_WIDTH >= 30, "pixel %d", pixel);
}

Test(masks, a_picture_that_is_overwritten_unseen_marks_its_pixels) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    watch seen = {.rule = "never-displayed"};
    epd_listen(device, copy_mask, &seen);
    rig_run(device, "18 80; 21 40; 24 3f ff*4999; 22 b1; 20; wait; 24 ff*5000; 22 f7; 20");
    for (int pixel = 0; pixel < RIG_WIDTH * RIG_HEIGHT; pixel++)
        cr_assert_eq(seen.mask[pixel] != 0, pixel < 2, "pixel %d", pixel);
}
