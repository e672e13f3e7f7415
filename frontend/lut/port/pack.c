#include <stdlib.h>
#include <string.h>

#include "lut/port/stretches.h"
#include "support/fail.h"

/* The search adds a group at a time, and follows this many of the packings that reach furthest. */
enum { BEAM = 12 };

/* No one way to join and cut stretches is best: joining saves phases but can hide a repeat. */
typedef enum { JOIN_NONE, JOIN_WITHIN_RUNS, JOIN_ALL, JOIN_WAYS } join_way;
typedef enum { CUT_EVENLY, CUT_AT_THE_LIMIT, CUT_INTO_EQUALS, CUT_WAYS } cut_way;

/* One or two phases and their state repeat. */
typedef struct {
    size_t start;
    int phases, runs;
} pair;

typedef struct {
    size_t end;
    int parent; /* in the beam before */
    pair pairs[2];
    int runs;
} node;

typedef struct {
    const stretch *items;
    size_t count;
    const epd_lut_limits *limits;
    node beams[MAX_COUNTED_GROUPS + 1][BEAM];
    int widths[MAX_COUNTED_GROUPS + 1];
} search;

static bool same_drive(const stretch *a, const stretch *b) {
    return a->levels == b->levels && a->xon == b->xon && a->frame_time == b->frame_time;
}

static bool comes_again(const search *job, size_t start, size_t period) {
    if (start + 2 * period > job->count)
        return false;
    for (const stretch *at = &job->items[start]; at < &job->items[start + period]; at++)
        if (!same_drive(at, at + period) || at->frames != at[period].frames)
            return false;
    return true;
}

/* How many times running the `period` stretches at `start` occur, up to `most`. */
static int repeats(const search *job, size_t start, size_t period, int most) {
    int count = 1;
    while (count < most && comes_again(job, start + (count - 1) * period, period))
        count++;
    return count;
}

static size_t pair_end(pair half) {
    return half.start + (size_t)half.phases * half.runs;
}

static int list_pairs(const search *job, size_t start, epd_time frame_time, pair *pairs) {
    int count = 0;
    for (int phases = 1; phases <= 2 && start + phases <= job->count; phases++) {
        const stretch *last = &job->items[start + phases - 1];
        if (last->frame_time != frame_time || last->xon != job->items[start].xon)
            break;
        pairs[count++] = (pair){start, phases, 1};
        int runs = repeats(job, start, phases, job->limits->max_state_runs);
        if (runs > 1)
            pairs[count++] = (pair){start, phases, runs};
    }
    return count;
}

/* Keeps the beam sorted, furthest first. */
static void offer(search *job, int depth, node candidate) {
    node *beam = job->beams[depth];
    int *width = &job->widths[depth], place = 0;
    while (place < *width && beam[place].end > candidate.end)
        place++;
    if (place == BEAM || (place < *width && beam[place].end == candidate.end))
        return;
    *width += *width < BEAM;
    memmove(beam + place + 1, beam + place, (*width - place - 1) * sizeof *beam);
    beam[place] = candidate;
}

static void offer_group(search *job, int depth, int parent, pair first, pair second) {
    size_t period = pair_end(second) - first.start;
    int runs = repeats(job, first.start, period, job->limits->max_runs);
    offer(job, depth, (node){first.start + period * runs, parent, {first, second}, runs});
    offer(job, depth, (node){first.start + period, parent, {first, second}, 1});
}

static void extend(search *job, int depth, int parent) {
    size_t start = job->beams[depth - 1][parent].end;
    epd_time frame_time = job->items[start].frame_time;
    pair firsts[4], seconds[4];
    for (int i = 0, count = list_pairs(job, start, frame_time, firsts); i < count; i++) {
        size_t middle = pair_end(firsts[i]);
        offer_group(job, depth, parent, firsts[i], (pair){middle, 0, 1});
        int more = job->limits->phases > 2 ? list_pairs(job, middle, frame_time, seconds) : 0;
        for (int j = 0; j < more; j++)
            offer_group(job, depth, parent, firsts[i], seconds[j]);
    }
}

static void trace_back(const search *job, int depth, packing *packed) {
    packed->count = depth;
    for (int place = 0; depth > 0; depth--) {
        const node *step = &job->beams[depth][place];
        packed_group *group = &packed->groups[depth - 1];
        *group = (packed_group){.runs = step->runs};
        for (int half = 0; half < 2; half++) {
            group->state_runs[half] = step->pairs[half].runs;
            for (int i = 0; i < step->pairs[half].phases; i++)
                group->phases[2 * half + i] = job->items[step->pairs[half].start + i];
        }
        place = step->parent;
    }
}

/* Replaces `packed` if fewer than `packed->count` groups will do. */
static void improve(search *job, packing *packed) {
    memset(job->widths, 0, sizeof job->widths);
    offer(job, 0, (node){0});
    for (int depth = 0; depth < packed->count; depth++) {
        for (int parent = 0; depth > 0 && parent < job->widths[depth - 1]; parent++)
            extend(job, depth, parent);
        if (job->beams[depth][0].end == job->count)
            trace_back(job, depth, packed);
    }
}

static bool cut(stretch whole, uint32_t longest, cut_way way, stretch *pieces, size_t *count) {
    uint32_t parts = (whole.frames + longest - 1) / longest;
    while (way == CUT_INTO_EQUALS && whole.frames % parts && parts <= MAX_STRETCHES)
        parts++;
    if (parts > MAX_STRETCHES - *count)
        return false;
    for (; parts > 0; parts--) {
        stretch piece = whole;
        piece.frames =
            way == CUT_AT_THE_LIMIT && parts > 1 ? longest : (whole.frames + parts - 1) / parts;
        whole.frames -= piece.frames;
        pieces[(*count)++] = piece;
    }
    return true;
}

static bool reshape(const stretch_list *list, uint32_t longest, join_way joins, cut_way cuts,
                    stretch *pieces, size_t *count) {
    *count = 0;
    for (size_t i = 0; i < list->count;) {
        stretch whole = list->items[i++];
        while (joins != JOIN_NONE && i < list->count && same_drive(&whole, &list->items[i]) &&
               (joins == JOIN_ALL || !list->items[i].starts_run))
            whole.frames += list->items[i++].frames;
        if (!cut(whole, longest, cuts, pieces, count))
            return false;
    }
    return true;
}

bool stretches_pack(const stretch_list *unrolled, const epd_lut_limits *limits, packing *packed) {
    stretch *pieces = allocate(MAX_STRETCHES, sizeof *pieces);
    search *job = allocate(1, sizeof *job);
    job->items = pieces;
    job->limits = limits;
    packed->count = MAX_COUNTED_GROUPS + 1;
    for (join_way joins = JOIN_NONE; joins < JOIN_WAYS; joins++)
        for (cut_way cuts = CUT_EVENLY; cuts < CUT_WAYS; cuts++)
            if (reshape(unrolled, limits->max_frames, joins, cuts, pieces, &job->count))
                improve(job, packed);
    free(job);
    free(pieces);
    return packed->count <= MAX_COUNTED_GROUPS;
}
