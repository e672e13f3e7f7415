#include "outputs/export/export.h"

#include <string.h>

#include "outputs/export/animation.h"
#include "outputs/export/levels_vcd.h"
#include "support/fail.h"
#include "support/text.h"

const option export_options[] = {
    {"animation", "OUT.gif", "write the refreshes as an animated GIF"},
    {"animation-speed", "FACTOR", "play them faster or slower than real time"},
    {"vcd", "OUT.vcd", "write BUSY and the gate, source and VCOM voltages as a VCD"},
    {"gtkw", "OUT.gtkw", "write a GTKWave save file that draws that VCD's voltages"},
    {0},
};

bool export_all(const arguments *args, const trace *traffic, const epd_device *start,
                const image_style *style, epd_error *error) {
    const char *animation = arguments_value(args, "animation");
    const char *vcd = arguments_value(args, "vcd");
    const char *gtkw = arguments_value(args, "gtkw");

    double speed = 1;
    if (!arguments_number(args, "animation-speed", 0.01, 1e6, &speed, error))
        return false;
    if (!animation && arguments_has(args, "animation-speed"))
        return fail(error, "--animation-speed needs --animation");
    if (animation && strchr(animation, '.') && !text_ends_with(animation, ".gif"))
        return fail(error, "%s: an animation is a GIF, so its name must end in .gif", animation);
    if (gtkw && (!vcd || strcmp(vcd, "-") == 0))
        return fail(error, "--gtkw needs --vcd with the name of a file");

    if (animation && !animation_write(animation, traffic, start, style, speed, error))
        return false;
    epd_time end = 0;
    if (vcd && !levels_write_vcd(vcd, traffic, start, &end, error))
        return false;
    return !gtkw || levels_write_gtkw(gtkw, vcd, end, error);
}
