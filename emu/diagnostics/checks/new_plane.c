/* stale-new-image: after a swap of the banks, a partial update brings an older picture back. */
#include "diagnostics/checks.h"
#include "outputs/outputs.h"

static bool goes_back(const epd_device *device, const epd_spot *spot, const void *context) {
    return spot->address >= 0 && !epd_is_fresh(device, spot, device->banks_swapped) &&
           epd_plane_bank(device, spot->chip, EPD_PLANE_BW)->written[spot->address] &&
           !epd_effect_is_target(context, spot->row, spot->shade.darkness);
}

/* Whether the new plane differs from the last picture only where it has been written since. */
static bool changes_only_where_written(const epd_device *device, epd_region glass) {
    for (int chip = 0; chip < device->panel.chips; chip++) {
        const epd_fresh_writes *fresh = &device->diagnostics.fresh[chip][device->banks_swapped];
        epd_region in = epd_region_overlap(fresh->any ? fresh->region : EPD_NO_REGION, glass);
        const epd_region around[] = {{glass.x_low, glass.x_high, glass.y_low, in.y_low - 1},
                                     {glass.x_low, glass.x_high, in.y_high + 1, glass.y_high},
                                     {glass.x_low, in.x_low - 1, in.y_low, in.y_high},
                                     {in.x_high + 1, glass.x_high, in.y_low, in.y_high}};
        for (size_t side = 0; side < sizeof around / sizeof *around; side++)
            if (!epd_rows_match(device, epd_plane_bank(device, chip, EPD_PLANE_BW)->bytes,
                                epd_shown_plane(device, chip, 0),
                                epd_region_overlap(around[side], glass)))
                return false;
    }
    return !device->diagnostics.shown_unknown;
}

void epd_judge_new_plane(const epd_device *device, epd_diagnostics *state,
                         const epd_display_facts *display) {
    const epd_history *history = &state->history;
    if (!history->last_mode || history->last_swapped == device->banks_swapped ||
        !epd_plane_option_of(device, EPD_PLANE_BW).keep ||
        changes_only_where_written(device, display->ram.region))
        return;
    epd_marks marks =
        epd_mark_pixels(device, display->effect.driving_rows, goes_back, &display->effect);
    if (!marks.count)
        return;
    epd_finding finding = epd_finding_at(RULE_STALE_NEW_IMAGE, EPD_ERROR, display->place);
    epd_say(&finding,
            "%s go back to an earlier picture, as the banks have swapped and 0x24 was not written "
            "there since",
            epd_marks_phrase(marks).text);
    epd_advise(
        &finding,
        "Write each window to 0x24 again after its update, or write the whole frame every time.");
    epd_defer_to(device, &finding, RULES_OF_LOST_DATA | RULE_BIT(RULE_UNWRITTEN_RAM));
    epd_tell_marked(device, state, &finding, marks);
}
