#include "support/witness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/trace_text.h"
#include "traffic/playback/player.h"

static void listen(void *context, const epd_device *device, const epd_event *event) {
    witness *seen = context;
    if (event->kind != EPD_EVENT_DIAGNOSTIC || seen->count == WITNESS_CAPACITY)
        return;
    const epd_diagnostic *diagnostic = event->diagnostic;
    const epd_panel *panel = epd_device_panel(device);
    testimony *told = &seen->told[seen->count++];
    *told = (testimony){.rule = diagnostic->rule->name,
                        .severity = diagnostic->severity,
                        .pixels = diagnostic->pixels,
                        .box = diagnostic->box};
    if (seen->playing && diagnostic->origin < seen->playing->step_count)
        told->line = seen->playing->steps[diagnostic->origin].line;
    for (int index = 0; diagnostic->mask && index < panel->width * panel->height; index++)
        told->marked += diagnostic->mask[index] != 0;
    snprintf(told->text, sizeof told->text, "%s = %s", diagnostic->message, diagnostic->advice);
}

static void require(bool ok, const epd_error *error) {
    if (!ok) {
        fprintf(stderr, "%s\n", error->message);
        abort();
    }
}

void witness_adopt(witness *seen, epd_device *device) {
    epd_destroy(seen->device);
    seen->device = device;
    epd_listen(device, listen, seen);
}

witness *witness_open(const char *panel_json) {
    epd_panel panel;
    epd_error error;
    require(epd_panel_parse("panel", panel_json, strlen(panel_json), NULL, &panel, &error), &error);
    witness *seen = allocate(1, sizeof *seen);
    witness_adopt(seen, epd_create(&panel));
    return seen;
}

void witness_close(witness *seen) {
    epd_destroy(seen->device);
    free(seen);
}

static void play(witness *seen, const char *text, bool finish) {
    trace traffic;
    epd_error error;
    require(trace_from_text(text, strlen(text), &traffic, &error), &error);
    seen->playing = &traffic;
    player_run(&(player){.time = epd_now(seen->device)}, &traffic, seen->device, EPD_NEVER);
    if (finish)
        epd_finish(seen->device);
    seen->playing = NULL;
    trace_free(&traffic);
}

void witness_play(witness *seen, const char *text) {
    play(seen, text, false);
}

witness *witness_run(const char *panel_json, const char *text) {
    witness *seen = witness_open(panel_json);
    play(seen, text, true);
    return seen;
}

const testimony *witness_gravest(const witness *seen, const char *rule) {
    const testimony *gravest = NULL;
    for (const testimony *told = seen->told; told < seen->told + seen->count; told++)
        if ((!rule || strcmp(told->rule, rule) == 0) &&
            (!gravest || told->severity > gravest->severity))
            gravest = told;
    return gravest;
}

const char *witness_listing(const witness *seen) {
    static char listing[4096];
    listing[0] = '\0';
    for (const testimony *told = seen->told; told < seen->told + seen->count; told++) {
        size_t used = strlen(listing);
        snprintf(listing + used, sizeof listing - used, "\n  %u: %s [%s] %s", (unsigned)told->line,
                 epd_severity_name(told->severity), told->rule, told->text);
    }
    return listing;
}
