/* Names the functions and lines of a crash, with binutils' addr2line. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/compile/folders.h"
#include "hosts/compile/tool.h"
#include "hosts/virtual_board/guest_link.h"
#include "support/fail.h"
#include "support/platform/helper_program.h"
#include "support/text.h"

enum { MOST_SHOWN = 8 };

/* Two lines for each frame: its function, then its file and line. */
static char *look_up(const char *program, const mailbox *mail) {
    string_list command = {0};
    list_add_words(&command, "addr2line --functions --demangle --exe");
    list_add(&command, program);
    for (uint32_t i = 0; i < mail->frame_count && i < MAILBOX_FRAMES; i++)
        list_take(&command, formatted("%#" PRIx64, mail->frames[i]));
    char *lines = mail->frame_count ? tool_output(&command) : NULL;
    list_free(&command);
    return lines;
}

char *crash_place(const char *program, const mailbox *mail, FILE *stack) {
    epd_error ignored;
    char *ours = helper_path("guest", &ignored);
    if (ours)
        go_up(ours);
    char *lines = look_up(program, mail), *rest = lines, *place = NULL, *function, *file;
    for (int shown = 0;
         shown < MOST_SHOWN && (function = strsep(&rest, "\n")) && (file = strsep(&rest, "\n"));) {
        if (*file == '?' || *file == ':' || (ours && !strncmp(file, ours, strlen(ours))))
            continue;
        char *remark = strstr(file, " (discriminator");
        if (remark)
            *remark = '\0';
        char *line = formatted("  %s %s at %s", shown++ ? "from" : "in", function, file);
        if (stack) {
            text_print_safe(stack, line);
            fputc('\n', stack);
        }
        free(line);
        if (!place && strncmp(file, "/usr/include/", strlen("/usr/include/")) != 0)
            place = formatted(" in %s (%s)", function, last_name(file));
    }
    free(lines);
    free(ours);
    return place ? place : duplicate("");
}
