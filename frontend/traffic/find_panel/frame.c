#include "traffic/find_panel/frame.h"

#include <stdlib.h>

#include "support/fail.h"

/* Smaller areas are taken for partial windows: the smallest glass on sale is 80 x 128. */
enum { LEAST_BYTES = 8, LEAST_ROWS = 64, LATEST_FIRST_BYTE = 3 };

static outline_list load_outlines(int chips) {
    outline_list list = {.items = allocate(epd_panel_count(), sizeof *list.items)};
    for (size_t index = 0; index < epd_panel_count(); index++)
        list.count += epd_panel_outline_at(index, &list.items[list.count]) &&
                      list.items[list.count].chips == chips;
    return list;
}

int outline_bytes(const epd_panel_outline *outline) {
    return (outline->width / outline->chips + 7) / 8;
}

/* Some drivers pad each row from RAM column 0 up to where the glass starts. */
static bool covers(const ram_area *area, const epd_panel_outline *outline) {
    if (area->first[AXIS_Y] != 0 || area->end[AXIS_Y] != outline->height ||
        area->first[AXIS_X] > LATEST_FIRST_BYTE)
        return false;
    int bytes = area_size(area, AXIS_X);
    return bytes == outline_bytes(outline) ||
           (area->first[AXIS_X] == 0 &&
            bytes == outline_bytes(outline) + outline->first_source / 8);
}

static bool try_area(const outline_list *known, ram_area area, const char *basis, frame *found) {
    found->area = area;
    found->basis = basis;
    found->fit_count = 0;
    for (size_t index = 0; index < known->count; index++)
        if (covers(&area, &known->items[index]))
            found->fit[found->fit_count++] = known->items[index];
    return found->fit_count > 0;
}

static ram_area area_of(const epd_panel_outline *outline) {
    return (ram_area){.end = {outline_bytes(outline), outline->height}};
}

static bool try_plane_size(const outline_list *known, size_t bytes, frame *found) {
    for (size_t index = 0; index < known->count; index++) {
        ram_area area = area_of(&known->items[index]);
        if ((size_t)area.end[AXIS_X] * (size_t)area.end[AXIS_Y] == bytes)
            return try_area(known, area, "the length of a RAM write", found);
    }
    return false;
}

/* For traffic that only touches a part: the narrowest glass with that many gates that holds it. */
static bool try_gate_count(const outline_list *known, int gates, int least_bytes, frame *found) {
    ram_area best = {0};
    for (size_t index = 0; index < known->count; index++) {
        ram_area area = area_of(&known->items[index]);
        if (area.end[AXIS_Y] == gates && area.end[AXIS_X] >= least_bytes &&
            (best.end[AXIS_X] == 0 || area.end[AXIS_X] < best.end[AXIS_X]))
            best = area;
    }
    return best.end[AXIS_X] > 0 && try_area(known, best, "the gate count", found);
}

static bool try_known_sizes(const outline_list *known, const ram_coverage *ram, frame *found) {
    /* Some drivers give 0x44 and 0x45 sizes for last addresses, as esp-epaper-display once did. */
    ram_area sizes_for_ends = ram->windows;
    sizes_for_ends.end[AXIS_X]--;
    sizes_for_ends.end[AXIS_Y]--;
    return try_area(known, ram->windows, "the RAM window", found) ||
           try_area(known, ram->written, "the RAM that is written", found) ||
           try_area(known, ram->drawn, "the RAM that is drawn in", found) ||
           try_area(known, sizes_for_ends, "the RAM window, less one each way", found) ||
           try_plane_size(known, ram->unplaced_bytes, found);
}

static void measure(const outline_list *known, const survey *facts, frame *found) {
    const ram_coverage *ram = &facts->ram;
    ram_area area = ram->windows;
    for (int axis = 0; axis < AXES; axis++) {
        bool nearly_fills = area_size(&ram->written, axis) + 1 >= area_size(&area, axis);
        if (ram->written.end[axis] > 0 && nearly_fills) {
            area.first[axis] = ram->written.first[axis];
            area.end[axis] = ram->written.end[axis];
        }
    }
    int rows = area_size(&area, AXIS_Y), bytes = area_size(&area, AXIS_X);
    bool large = area.first[AXIS_Y] == 0 && rows >= LEAST_ROWS && bytes >= LEAST_BYTES;
    bool whole = bytes > 0 && area.first[AXIS_X] <= LATEST_FIRST_BYTE &&
                 (facts->gates ? rows + 1 >= facts->gates : large);
    if (!whole && bytes > 0 && try_gate_count(known, facts->gates, area.end[AXIS_X], found))
        return;
    if (!whole)
        area = (ram_area){0};
    if (facts->gates && (!whole || facts->gates < rows)) {
        area.first[AXIS_Y] = 0;
        area.end[AXIS_Y] = facts->gates;
    }
    try_area(known, area,
             whole          ? "the RAM that is addressed"
             : facts->gates ? "the gate count and the chip's width, as no window spans the picture"
                            : "the chip's RAM, as nothing in the traffic spans the picture",
             found);
}

void frame_find(const survey *facts, frame *found) {
    outline_list known = load_outlines(facts->cascade ? 2 : 1);
    *found = (frame){.fit = allocate(epd_panel_count(), sizeof *found->fit), .known = known};
    if (!try_known_sizes(&known, &facts->ram, found))
        measure(&known, facts, found);
}

void frame_free(frame *found) {
    free(found->fit);
    free(found->known.items);
}
