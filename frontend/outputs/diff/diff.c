#include "outputs/diff/diff.h"

#include <stdlib.h>
#include <string.h>

#include "outputs/diff/alignment.h"
#include "outputs/diff/differences.h"
#include "support/fail.h"
#include "support/text.h"

/* Pairs of displays that are told in full: the first that differ at all, and more whose pictures
 * do. */
enum { FIRST_TOLD = 16, MOST_TOLD = 24, MOST_ALONE = 8, TOPIC_WIDTH = 15 };

typedef struct {
    size_t pair;
    difference_list found;
    bool changes_glass;
} told_pair;

typedef struct {
    FILE *stream;
    const epd_panel *panel;
    digest_list digests[2];
    display_pair *pairs;
    size_t pair_count, untold, alone;
    told_pair told[MOST_TOLD + 1]; /* and then the end */
    size_t told_count;
    display_state taken[2][MOST_TOLD + 1];
} comparison_job;

static const display_digest *digest_of(const comparison_job *job, size_t pair, int side) {
    size_t display = job->pairs[pair].displays[side];
    return display == NO_DISPLAY ? NULL : &job->digests[side].digests[display];
}

static void choose_pairs(comparison_job *job) {
    for (size_t pair = 0; pair < job->pair_count; pair++) {
        const display_digest *a = digest_of(job, pair, 0), *b = digest_of(job, pair, 1);
        job->alone += !a || !b;
        if (!a || !b || digests_equal(a, b))
            continue;
        if (job->told_count < (a->glass != b->glass ? MOST_TOLD : FIRST_TOLD))
            job->told[job->told_count++].pair = pair;
        else
            job->untold++;
    }
}

static bool take_side(comparison_job *job, int side, const trace *traffic,
                      const epd_device *start) {
    size_t wanted[MOST_TOLD];
    for (size_t i = 0; i < job->told_count; i++)
        wanted[i] = job->pairs[job->told[i].pair].displays[side];
    return take_display_states(traffic, start, wanted, job->told_count, job->taken[side]);
}

static bool differences_equal(const difference *a, const difference *b) {
    return strcmp(a->topic, b->topic) == 0 && strcmp(a->text, b->text) == 0;
}

static bool has_topic(const difference_list *list, const char *topic) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i].topic, topic) == 0)
            return true;
    return false;
}

/* What the last display left is no news at the end. */
static void drop_leftovers(comparison_job *job, difference_list *end) {
    size_t kept = 0;
    bool ends_alone = job->pair_count && (!digest_of(job, job->pair_count - 1, 0) ||
                                          !digest_of(job, job->pair_count - 1, 1));
    const difference_list *last =
        job->told_count && job->told[job->told_count - 1].pair + 1 == job->pair_count
            ? &job->told[job->told_count - 1].found
            : NULL;
    for (size_t i = 0; i < end->count; i++) {
        const char *topic = end->items[i].topic;
        bool is_leftover = (last && has_topic(last, topic)) ||
                           ((ends_alone || job->untold) && end->items[i].can_show &&
                            strcmp(topic, "picture") != 0);
        if (is_leftover && strcmp(topic, "sleep") != 0)
            free(end->items[i].text);
        else
            end->items[kept++] = end->items[i];
    }
    end->count = kept;
}

/* Shades are compared only after something else has differed, since time alone moves them a little.
 */
static void compare_pair(comparison_job *job, size_t index, bool *has_cause) {
    told_pair *told = &job->told[index];
    const display_state *a = &job->taken[0][index], *b = &job->taken[1][index];
    difference_list causes = {job->panel, a, b, .count = 0};
    if (a->settings.sleep_mode < 2 && b->settings.sleep_mode < 2) {
        compare_ram(&causes);
        compare_waveforms(&causes);
    }
    compare_registers(&causes);
    for (size_t i = 0; i < causes.count; i++)
        *has_cause |= causes.items[i].can_show;
    told->found = (difference_list){job->panel, a, b, .count = 0};
    compare_glass(&told->found, *has_cause && !a->is_end);
    told->changes_glass = told->found.count > 0;
    if (told->changes_glass && !causes.count && !a->is_end)
        difference_more(&told->found, "nothing else differs here, so it is left from before");
    difference_list *found = &told->found;
    found->items =
        grow(found->items, &found->capacity, found->count + causes.count + 1, sizeof *found->items);
    for (size_t i = 0; i < causes.count; i++)
        found->items[found->count++] = causes.items[i];
    free(causes.items);
}

static void write_place(const comparison_job *job, const display_digest *digest, char side) {
    fprintf(job->stream, "%c's update %u", side, digest->update);
    if (digest->line)
        fprintf(job->stream, " (line %u)", digest->line);
}

static void write_heading(const comparison_job *job, size_t index) {
    if (index == job->told_count) {
        fputs("  At the end\n", job->stream);
        return;
    }
    fputs("  ", job->stream);
    write_place(job, digest_of(job, job->told[index].pair, 0), 'A');
    fputs(" and ", job->stream);
    write_place(job, digest_of(job, job->told[index].pair, 1), 'B');
    fputc('\n', job->stream);
}

static bool leads(const told_pair *told, const difference *item) {
    return told->changes_glass && item->can_show;
}

/* How many pairs from `first` to before `end` have this very difference, in the same section. */
static size_t count_alike(const comparison_job *job, size_t first, size_t end,
                          const difference *item, bool leading) {
    size_t count = 0;
    for (const told_pair *told = job->told + first; told < job->told + end; told++)
        for (size_t i = 0; i < told->found.count; i++)
            count += leads(told, &told->found.items[i]) == leading &&
                     differences_equal(item, &told->found.items[i]);
    return count;
}

static void write_difference(const comparison_job *job, const difference *item, size_t repeats) {
    const char *topic = item->topic;
    for (const char *line = item->text; *line; topic = "") {
        int length = (int)strcspn(line, "\n");
        fprintf(job->stream, "    %-*s%.*s\n", TOPIC_WIDTH, topic, length, line);
        line += length + (line[length] == '\n');
    }
    if (repeats)
        fprintf(job->stream, "    %-*s(and so in %zu later update%s)\n", TOPIC_WIDTH, "", repeats,
                text_plural(repeats));
}

/* `*title` is written before the first thing, and then forgotten. */
static void write_title(const comparison_job *job, const char **title) {
    if (*title)
        fprintf(job->stream, "\n%s\n", *title);
    *title = NULL;
}

static void write_told(const comparison_job *job, size_t index, bool leading, const char **title) {
    const told_pair *told = &job->told[index];
    bool has_heading = false;
    for (const difference *item = told->found.items;
         item && item < told->found.items + told->found.count; item++) {
        if (leads(told, item) != leading || count_alike(job, 0, index, item, leading) ||
            (!leading && count_alike(job, 0, job->told_count, item, true)))
            continue;
        write_title(job, title);
        if (!has_heading)
            write_heading(job, index);
        has_heading = true;
        write_difference(job, item,
                         index < job->told_count
                             ? count_alike(job, index + 1, job->told_count, item, leading)
                             : 0);
    }
}

static void write_alone(const comparison_job *job, size_t pair, const char **title) {
    int side = digest_of(job, pair, 0) ? 0 : 1;
    const display_digest *digest = digest_of(job, pair, side);
    bool keeps_picture = digest > job->digests[side].digests && digest[-1].glass == digest->glass;
    write_title(job, title);
    fputs("  ", job->stream);
    write_place(job, digest, (char)('A' + side));
    fprintf(job->stream, " has none to match it in %c: a display with 0x22 = %02X%s\n", 'B' - side,
            digest->sequence, keeps_picture ? ", of the picture that was there" : "");
}

static void write_sections(const comparison_job *job) {
    const char *title = "What changes the glass";
    size_t index = 0, alone = 0;
    for (size_t pair = 0; pair < job->pair_count; pair++) {
        if (index < job->told_count && job->told[index].pair == pair)
            write_told(job, index++, true, &title);
        else if ((!digest_of(job, pair, 0) || !digest_of(job, pair, 1)) && alone++ < MOST_ALONE)
            write_alone(job, pair, &title);
    }
    if (alone > MOST_ALONE)
        fprintf(job->stream, "  and %zu more displays have none to match them\n",
                alone - MOST_ALONE);
    write_told(job, job->told_count, true, &title);
    title = "What leaves the modelled glass the same";
    for (index = 0; index <= job->told_count; index++)
        write_told(job, index, false, &title);
    if (job->untold)
        fprintf(job->stream, "\n%zu more pairs of displays differ too.\n", job->untold);
}

static bool write_all(comparison_job *job) {
    bool has_cause = job->alone > 0, differ = job->alone || job->untold;
    for (size_t i = 0; i <= job->told_count; i++)
        compare_pair(job, i, &has_cause);
    told_pair *end = &job->told[job->told_count];
    bool ends_otherwise = has_topic(&end->found, "picture");
    drop_leftovers(job, &end->found);
    end->changes_glass = has_topic(&end->found, "picture") || has_topic(&end->found, "border");
    for (size_t i = 0; i <= job->told_count; i++)
        differ |= job->told[i].found.count > 0;
    size_t counts[] = {job->digests[0].count, job->digests[1].count};
    if (!differ)
        fprintf(job->stream, "No difference, in %zu display%s and at the end.\n", counts[0],
                text_plural(counts[0]));
    else
        fprintf(job->stream, "They differ, and end on %s. A has %zu display%s, and B %zu.\n",
                ends_otherwise ? "different pictures" : "the same picture", counts[0],
                text_plural(counts[0]), counts[1]);
    write_sections(job);
    return differ;
}

bool diff_write(FILE *stream, const trace *a, const trace *b, const epd_device *start, bool *differ,
                epd_error *error) {
    comparison_job *job = allocate(1, sizeof *job);
    job->stream = stream;
    job->panel = epd_device_panel(start);
    bool ok =
        digest_displays(a, start, &job->digests[0]) && digest_displays(b, start, &job->digests[1]);
    if (ok) {
        job->pairs = align_displays(&job->digests[0], &job->digests[1], &job->pair_count);
        choose_pairs(job);
    }
    ok = ok && take_side(job, 0, a, start) && take_side(job, 1, b, start);
    if (ok)
        *differ = write_all(job);
    for (size_t i = 0; i <= MOST_TOLD; i++) {
        differences_free(&job->told[i].found);
        display_state_free(&job->taken[0][i]);
        display_state_free(&job->taken[1][i]);
    }
    free(job->digests[0].digests);
    free(job->digests[1].digests);
    free(job->pairs);
    free(job);
    return ok || fail(error, "out of memory");
}
