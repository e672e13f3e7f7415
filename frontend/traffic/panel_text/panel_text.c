#include "traffic/panel_text/panel_text.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

char *panel_file_text(const epd_panel *panel, bool one_line) {
    size_t size = epd_panel_save(panel, one_line, NULL, 0) + 1;
    char *text = allocate(size, 1);
    epd_panel_save(panel, one_line, text, size);
    return text;
}

char *panel_reference(const epd_panel *panel) {
    char *text = panel_file_text(panel, true);
    epd_panel *built_in = allocate(1, sizeof *built_in);
    if (!strpbrk(panel->name, "./{") && epd_panel_open(panel->name, NULL, built_in, NULL)) {
        char *theirs = panel_file_text(built_in, true);
        if (strcmp(text, theirs) == 0) {
            free(text);
            text = duplicate(panel->name);
        }
        free(theirs);
    }
    free(built_in);
    return text;
}
