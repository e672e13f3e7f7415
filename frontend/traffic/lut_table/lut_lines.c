#include "traffic/lut_table/lut_lines.h"

#include <stdio.h>

#include "traffic/lut_table/lut_table.h"

typedef struct {
    lut_line *lines;
    int count;
    size_t size; /* of them all */
} line_list;

static void add_line(line_list *list, size_t size, const char *comment) {
    list->lines[list->count].size = size;
    snprintf(list->lines[list->count++].comment, sizeof list->lines->comment, "%s", comment);
    list->size += size;
}

/* A line for each group. The first also names the fields. */
static void add_groups(line_list *list, int groups, size_t size, const char *row,
                       const char *fields) {
    for (int group = 0; group < groups; group++) {
        char comment[sizeof list->lines->comment];
        snprintf(comment, sizeof comment, "%s%sgroup %d%s", row, *row ? " " : "", group,
                 group ? "" : fields);
        add_line(list, size, comment);
    }
}

static void add_own_timing(line_list *list, const epd_chip *chip, int mode, int groups) {
    static const int order[2][EPD_ROWS] = {{EPD_ROW_VCOM, 2, 1, 0, -1}, {EPD_ROW_VCOM, 3, 2, 1, 0}};
    const int *rows = order[mode == 2];
    for (int i = 0; i < EPD_ROWS && rows[i] >= 0; i++)
        add_groups(list, groups, 7, layout_row_name(chip, mode, rows[i]),
                   ": RP, VS and TP of A to D, SR of AB and CD");
    while (list->size < EPD_MAX_LUT_SIZE - 3)
        add_line(list, 7, "unused");
    add_line(list, 3, "FR, XON");
}

static void add_shared_timing(line_list *list, const epd_chip *chip, int mode, int groups) {
    epd_lut_limits limits = limits_of(chip);
    for (int row = 0; row < EPD_ROWS; row++)
        add_line(list, groups, layout_row_name(chip, mode, row));
    if (limits.max_state_runs > 1)
        add_groups(list, groups, 7, "", ": TPA, TPB, SRAB, TPC, TPD, SRCD, RP");
    else
        add_groups(list, groups, 5, "", ": TPA, TPB, TPC, TPD, RP");
    if (limits.rate_per_group)
        add_line(list, groups / 2, "FR");
    if (limits.has_xon)
        add_line(list, groups / 4, "XON");
}

int lut_lines(const epd_chip *chip, int mode, lut_line lines[LUT_MAX_LINES]) {
    line_list list = {lines, 0, 0};
    int groups = epd_lut_groups(chip->lut_layout, mode);
    if (chip->lut_layout == EPD_LUT_30) {
        add_line(&list, 10, "VS of phases 0 to 9");
        add_line(&list, 10, "VS of phases 10 to 19");
        add_line(&list, 10, "TP, two phases a byte");
    } else if (chip->lut_layout == EPD_LUT_29) {
        add_line(&list, 10, "VS of phases 0A to 4B");
        add_line(&list, 6, "unused");
        add_line(&list, 10, "RP and TP of phases 0A to 4B");
        add_line(&list, 3, "unused");
    } else if (limits_of(chip).own_timing) {
        add_own_timing(&list, chip, mode, groups);
    } else {
        add_shared_timing(&list, chip, mode, groups);
    }
    return list.count;
}
