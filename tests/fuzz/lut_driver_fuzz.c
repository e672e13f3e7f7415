/* Trace text, through a generated driver, a tidy trace and a comparison. */
#include <stdlib.h>
#include <string.h>

#include "outputs/diff/diff.h"
#include "outputs/driver/driver.h"
#include "outputs/driver/from_trace.h"
#include "outputs/listing/tidy_trace.h"
#include "support/fail.h"
#include "traffic/spi_text/spi_text.h"

enum { PANELS = 5, MOST_BYTES = 20000 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void parse(char *text, trace *traffic) {
    trace_init(traffic, "fuzz");
    spi_parser *parser = spi_parser_open(traffic);
    epd_error error;
    for (const char *line; (line = strsep(&text, "\n")) && traffic->byte_count < MOST_BYTES;)
        if (!strchr(line, '/') && !strcasestr(line, ".json"))
            spi_parser_line(parser, line, 1, &error);
    spi_parser_close(parser);
}

static void convert(FILE *sink, const trace *a, const trace *b, const epd_device *start,
                    size_t choice) {
    epd_error error;
    uint32_t wrong = 0;
    driver_plan *plan = plan_from_trace(a, start, &wrong, &error);
    if (plan)
        driver_write(sink, plan, choice % 3, NULL);
    plan_free(plan);
    bool differ = false;
    diff_write(sink, a, choice % 4 ? b : a, start, &differ, &error);
    if (differ && choice % 4 == 0)
        abort();
    epd_device *device = epd_clone(start);
    write_tidy_trace(sink, a, device);
    epd_destroy(device);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const panels[PANELS] = {
        "{\"chip\":\"ssd1680\",\"width\":13,\"height\":4,\"first_source\":3,\"mirror_x\":true}",
        "{\"chip\": \"ssd1683\", \"width\": 20, \"height\": 3, \"chips\": 2, \"ink\": \"bwr\"}",
        "{\"chip\": \"ssd1608\", \"width\": 16, \"height\": 4, \"mirror_y\": true}",
        "{\"chip\": \"il3895\", \"width\": 16, \"height\": 4}",
        "{\"chip\": \"ssd1675a\", \"width\": 8, \"height\": 5, \"first_gate\": 2}"};
    static epd_device *starts[PANELS];
    static FILE *sink;
    for (int i = 0; !starts[PANELS - 1]; i++) {
        epd_panel panel;
        epd_panel_open(panels[i], NULL, &panel, NULL);
        starts[i] = epd_create(&panel);
    }
    sink = sink ? sink : fopen("/dev/null", "w");
    /* A line of = parts the two inputs. */
    char *text = memcpy(allocate(size + 1, 1), data, size), *second = strstr(text, "\n=\n");
    if (second)
        *second++ = '\0';
    trace a, b;
    parse(text, &a);
    parse(second, &b);
    if (a.byte_count < MOST_BYTES && b.byte_count < MOST_BYTES)
        convert(sink, &a, &b, starts[size % PANELS], size / PANELS);
    trace_free(&a);
    trace_free(&b);
    free(text);
    return 0;
}
