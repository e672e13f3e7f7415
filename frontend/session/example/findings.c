/* Reads a capture, a trace or a log on standard input, and prints its panel and what is wrong. */
#include <epdemu_replay.h>
#include <stdio.h>
#include <stdlib.h>

static void *read_all(FILE *stream, size_t *size) {
    char *bytes = NULL;
    *size = 0;
    for (size_t room = 1 << 16; !feof(stream) && !ferror(stream); room *= 2) {
        char *larger = realloc(bytes, room);
        if (!larger)
            abort();
        bytes = larger;
        *size += fread(bytes + *size, 1, room - *size, stream);
    }
    return bytes;
}

static void describe(const epd_run *run) {
    const epd_device *device = epd_run_device(run);
    const epd_panel *panel = epd_device_panel(device);
    int dark = 0;
    for (int y = 0; y < panel->height; y++)
        for (int x = 0; x < panel->width; x++)
            dark += epd_get_pixel(device, x, y).shade.darkness > 0.5;
    printf("%s, %dx%d, %d dark pixels\n", panel->chip.name, panel->width, panel->height, dark);

    epd_finding finding;
    for (size_t i = 0; epd_run_finding(run, i, &finding); i++)
        printf("%s: %s [%s]\n", epd_severity_name(finding.severity), finding.message,
               finding.rule->name);
}

int main(void) {
    size_t size;
    void *bytes = read_all(stdin, &size);
    epd_error error;
    epd_trace *trace = epd_trace_read(bytes, size, NULL, &error);
    free(bytes);
    epd_run *run = trace ? epd_trace_play(trace, NULL, &error) : NULL;
    if (run)
        describe(run);
    else
        puts(error.message);
    int status = !run ? 2 : !epd_run_passed(run);
    epd_run_free(run);
    epd_trace_free(trace);
    return status;
}
