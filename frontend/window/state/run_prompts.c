/* The menu, and the questions about a run: where to go, which panel, how warm, and which line. */
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"
#include "window/model/wording.h"
#include "window/state/actions.h"
#include "window/state/opening.h"

enum { MOST_UPDATES_LISTED = 2000 };

static void list_actions(workspace *work) {
    for (action each = 0; each < ACTION_COUNT; each++)
        if (action_title(each) && action_is_possible(work, each))
            prompt_offer(&work->asked, (prompt_item){.kind = each}, action_title(each),
                         action_key(each) ? action_key(each) : "");
}

static void choose_action(workspace *work, const prompt_item *item) {
    act(work, (action)item->kind);
}

const prompt_kind menu_prompt = {"Menu", "Type to narrow the list", false, list_actions,
                                 choose_action};

/* ---- Going to a place ---- */

enum { PLACE_TIME, PLACE_PIXEL };

static void offer_update(workspace *work, const update_span *update) {
    char label[32];
    snprintf(label, sizeof label, "Update %u", (unsigned)update->facts.index + 1);
    char *detail = formatted("%s, sequence %02x, at %s", update_kind(update),
                             update->facts.sequence, text_clock(update->span.start).text);
    prompt_add(&work->asked, (prompt_item){.number = update->span.end}, label, detail);
    free(detail);
}

static void offer_line(workspace *work, uint32_t line) {
    const span_list *commands = &work->past->log.commands;
    const command_span *found = NULL, *each;
    for (size_t i = 0; (each = span_item(commands, i)) && each->line && each->line <= line; i++)
        found = found && found->line == line ? found : each;
    char label[32];
    snprintf(label, sizeof label, "Line %u", (unsigned)line);
    if (found && !work->input->live)
        prompt_add(&work->asked, (prompt_item){.number = found->span.end}, label,
                   traffic_name(work->past, found).text);
}

static void offer_time(workspace *work, double number, const char *unit) {
    static const struct {
        const char *name;
        double size;
    } units[] = {{"s", 1e9},  {"ms", 1e6},   {"us", 1e3},  {"µs", 1e3},
                 {"ns", 1.0}, {"min", 6e10}, {"h", 3.6e12}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        double time = number * units[i].size;
        if (strcasecmp(*unit ? unit : "s", units[i].name) == 0 && time <= (double)work->past->end)
            prompt_add(&work->asked, (prompt_item){.number = (epd_time)llround(time)},
                       text_clock((epd_time)llround(time)).text, "time");
    }
}

static void offer_pixel(workspace *work, long x, long y) {
    char label[64];
    snprintf(label, sizeof label, "Pixel x %ld, y %ld", x, y);
    if (x >= 0 && y >= 0 && x < work->past->panel->width && y < work->past->panel->height)
        prompt_add(&work->asked, (prompt_item){.kind = PLACE_PIXEL, .number = x << 16 | y}, label,
                   "");
}

/* A bare number may be any of the three. A first letter, as in "u 3" or "line 3", says which. */
static void list_places(workspace *work) {
    const char *typed = work->asked.typed.text + strspn(work->asked.typed.text, " ");
    const char *digits = typed + strcspn(typed, "0123456789.");
    int which = digits > typed ? tolower((unsigned char)*typed) : 0;
    char *unit;
    double number = strtod(digits, &unit);
    bool is_count = unit > digits && !*unit && !strchr(digits, '.') && number < UINT32_MAX;
    const update_span *update;
    for (size_t i = 0; (update = span_item(&work->past->log.updates, i)); i++)
        if ((!which || which == 'u') &&
            (is_count ? update->facts.index + 1 == number : !*digits && i < MOST_UPDATES_LISTED))
            offer_update(work, update);
    if (unit > digits && (!which || which == 't'))
        offer_time(work, number, unit + strspn(unit, " "));
    if (is_count && (!which || which == 'l' || which == ':'))
        offer_line(work, (uint32_t)number);
    long x, y;
    if (settings_read_pair(digits, ",", &x, &y))
        offer_pixel(work, x, y);
}

static void choose_place(workspace *work, const prompt_item *item) {
    if (item->kind == PLACE_PIXEL)
        workspace_choose_pixel(work, (int)(item->number >> 16), (int)(item->number & 0xffff));
    else
        workspace_go(work, item->number);
}

const prompt_kind go_to_prompt = {"Go to", "3, 1.5 s, 250 ms, line 40, or a pixel as 120,40", true,
                                  list_places, choose_place};

/* ---- The panel and the temperature ---- */

/* 2 for the shown panel's chip and size, 1 for its chip alone. */
static int likeness(const epd_panel_outline *outline, const epd_panel *shown) {
    if (!shown || strcmp(outline->chip, shown->chip.name) != 0)
        return 0;
    return 1 + (outline->width == shown->width && outline->height == shown->height);
}

static void offer_panels(workspace *work, int alike) {
    const epd_panel *shown = work->input ? work->past->panel : NULL;
    epd_panel_outline outline;
    for (size_t i = 0; epd_panel_outline_at(i, &outline); i++) {
        if (likeness(&outline, shown) != alike)
            continue;
        char detail[160], words[320];
        snprintf(detail, sizeof detail, "%s · %d×%d · %s", outline.chip, outline.width,
                 outline.height, text_ink(outline.ink));
        snprintf(words, sizeof words, "%s %s %dx%d %dx%d", outline.name, detail, outline.width,
                 outline.height, outline.height, outline.width);
        if (has_all_words(words, work->asked.typed.text))
            prompt_add(&work->asked,
                       (prompt_item){.text = outline.name,
                                     .current = shown && strcmp(shown->name, outline.name) == 0},
                       outline.name, detail);
    }
}

static void list_panels(workspace *work) {
    prompt *asked = &work->asked;
    bool named = arguments_has(workspace_document(work)->options.args, "panel");
    prompt_offer(asked, (prompt_item){.current = !named}, "Automatic",
                 "as the input names it, or as its traffic shows");
    for (int alike = 2; alike >= 0; alike--)
        offer_panels(work, alike);
    if (!asked->count)
        prompt_add(asked, (prompt_item){.text = asked->typed.text}, asked->typed.text,
                   "another name of a panel, or a panel file");
}

static void choose_panel(workspace *work, const prompt_item *item) {
    change_option(work, "panel", item->text);
}

const prompt_kind panel_prompt = {"Panel", "A name, a chip, a size like 296x128, or a file", false,
                                  list_panels, choose_panel};

static void offer_temperature(workspace *work, double celsius) {
    char value[32], label[40];
    snprintf(value, sizeof value, "%.6g", celsius);
    snprintf(label, sizeof label, "%s °C", value);
    bool current = work->input && workspace_celsius(work) == celsius;
    prompt_add(&work->asked, (prompt_item){.text = value, .current = current}, label, "");
}

static void list_temperatures(workspace *work) {
    static const double usual[] = {0, 5, 10, 15, 20, 25, 30, 40, 50};
    const char *typed = work->asked.typed.text;
    char *end;
    double celsius = strtod(typed, &end);
    if (end > typed && !end[strspn(end, " °cC")])
        offer_temperature(work, celsius);
    if (*typed)
        return;
    prompt_add(&work->asked, (prompt_item){0}, "Automatic", "as the input says, or else 25 °C");
    for (size_t i = 0; i < sizeof usual / sizeof *usual; i++)
        offer_temperature(work, usual[i]);
}

static void choose_temperature(workspace *work, const prompt_item *item) {
    change_option(work, "temperature", item->text);
}

const prompt_kind temperature_prompt = {"Temperature", "Degrees Celsius", false, list_temperatures,
                                        choose_temperature};

/* ---- What a capture's channel is ---- */

static void list_roles(workspace *work) {
    const channel_list *channels = &workspace_document(work)->channels;
    if (work->asked.about >= channels->count)
        return;
    bus_role own = channels->items[work->asked.about].role;
    for (bus_role role = 0; role < ROLE_COUNT; role++) {
        char detail[120];
        int used = snprintf(detail, sizeof detail, "--%s", role_option(role));
        for (size_t i = 0; i < channels->count; i++)
            if (channels->items[i].role == role && role != own)
                snprintf(detail + used, sizeof detail - used, ", now %s", channels->items[i].name);
        prompt_offer(&work->asked, (prompt_item){.kind = role, .current = role == own},
                     role_title(role), detail);
    }
    prompt_offer(&work->asked, (prompt_item){.kind = ROLE_COUNT, .current = own == ROLE_COUNT},
                 "Nothing", "it is not one of the panel's lines");
}

static void choose_role(workspace *work, const prompt_item *item) {
    if (work->asked.about < workspace_document(work)->channels.count)
        assign_channel(work, work->asked.about, (bus_role)item->kind);
}

const prompt_kind role_prompt = {"This channel is", "Type to narrow the list", false, list_roles,
                                 choose_role};
