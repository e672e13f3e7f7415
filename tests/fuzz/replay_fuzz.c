/* Trace text through the player, the log, the diagnostics, the summary and the report. The report
 * must be JSON, and the player must finish. */
#include <cjson/cJSON.h>
#include <stdlib.h>
#include <string.h>

#include "outputs/report/run_result.h"
#include "support/trace_text.h"

enum { MAX_WORDS = 1 << 14 };

static const epd_panel *small_panel(void) {
    static const char json[] = "{\"chip\": \"ssd1680\", \"width\": 32, \"height\": 8}";
    static epd_panel panel;
    if (!panel.width && !epd_panel_parse("panel", json, strlen(json), NULL, &panel, NULL))
        abort();
    return &panel;
}

static void tell(const run_result *result) {
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    write_report(stream, result);
    fflush(stream);
    cJSON *report = cJSON_Parse(text);
    if (!report)
        abort();
    cJSON_Delete(report);
    print_diagnostics(stream, result, false);
    print_summary(stream, result);
    fclose(stream);
    free(text);
}

static void replay(const trace *traffic) {
    epd_device *device = epd_create(small_panel());
    run_log log;
    run_log_init(&log, traffic);
    epd_listen(device, run_log_listen, &log);
    player cursor = {0};
    for (size_t steps = 0; run_log_step(&log, &cursor, device);)
        if (++steps > traffic->step_count)
            abort();
    epd_finish(device);
    run_log_sort(&log);
    tell(&(run_result){device, &log, &(verdict_policy){0}, &(check_list){0}});
    run_log_free(&log);
    epd_destroy(device);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    trace traffic;
    if (trace_from_text(data, size, &traffic, NULL) &&
        traffic.byte_count + traffic.read_count <= MAX_WORDS)
        replay(&traffic);
    trace_free(&traffic);
    return 0;
}
