#include "outputs/report/expect.h"

#include <stdlib.h>
#include <string.h>

#include "outputs/report/goldens.h"
#include "outputs/report/picture_match.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "support/platform/system.h"
#include "support/text.h"

/* Of a folder, only this many wrong pictures are kept and described. */
enum { MOST_EXPLAINED = 5 };

typedef struct {
    const char *path;
    image wanted;       /* of a folder, only while it is needed; empty if --accept will make it */
    picture_match best; /* the glass that matched, or came nearest */
    bool matched;
    uint32_t too_early; /* the first update that showed it before its turn, or 0 */
} expected_picture;

struct expectations {
    const expect_options *options;
    const image_style *style;
    const deghoster *ghosts;

    expected_picture files[MAX_EXPECTED];
    size_t file_count, next_file;

    const char *folder;
    golden_list listed;
    expected_picture *frames; /* one for each listed */
    size_t displays, wrong_frames;
    kept_picture *kept; /* for --accept, one for each display */
    size_t kept_capacity;

    bool difference_written, failed;
    epd_error error;
};

static bool is_to_be_made(const expectations *expected, const char *path) {
    return expected->options->accept && system_file_facts(path).kind == FILE_MISSING;
}

static bool open_folder(expectations *expected, const char *folder, epd_error *error) {
    if (expected->folder)
        return fail(error, "%s: --expect takes one folder, and already has %s", folder,
                    expected->folder);
    expected->folder = folder;
    if (!is_to_be_made(expected, folder) && !golden_list_read(&expected->listed, folder, error))
        return false;
    if (!expected->listed.count && !expected->options->accept)
        return fail(error, "%s: holds no PNG pictures; --accept writes them", folder);
    expected->frames = allocate(expected->listed.count, sizeof *expected->frames);
    for (size_t i = 0; i < expected->listed.count; i++)
        expected->frames[i].path = expected->listed.paths[i];
    return true;
}

static bool open_path(expectations *expected, const char *path, epd_error *error) {
    if (golden_is_folder(path))
        return open_folder(expected, path, error);
    expected_picture *picture = &expected->files[expected->file_count++];
    picture->path = path;
    if (expected->options->accept && (!image_check_name(path, error) || !output_check(path, error)))
        return false;
    return is_to_be_made(expected, path) || image_read_png(&picture->wanted, path, error);
}

expectations *expect_open(const expect_options *options, const image_style *style,
                          const deghoster *ghosts, epd_error *error) {
    expectations *expected = allocate(1, sizeof *expected);
    expected->options = options;
    expected->style = style;
    expected->ghosts = ghosts;
    bool ok = true;
    if (!options->count && (options->difference || options->accept))
        ok = fail(error, "--%s needs --expect", options->accept ? "accept" : "diff");
    for (size_t i = 0; ok && i < options->count; i++)
        ok = open_path(expected, options->paths[i], error);
    if (ok && options->accept && expected->file_count > 1)
        ok = fail(error, "--accept cannot tell which update each of several pictures stands for; "
                         "give --expect one picture, or a folder");
    if (ok)
        return expected;
    expect_close(expected);
    return NULL;
}

static void release_picture(expected_picture *picture) {
    image_free(&picture->wanted);
    image_free(&picture->best.got);
    image_free(&picture->best.difference);
}

void expect_close(expectations *expected) {
    if (!expected)
        return;
    for (size_t i = 0; i < expected->file_count; i++)
        release_picture(&expected->files[i]);
    for (size_t i = 0; expected->frames && i < expected->listed.count; i++)
        release_picture(&expected->frames[i]);
    for (size_t i = 0; expected->kept && i < expected->displays; i++)
        free(expected->kept[i].packed);
    free(expected->kept);
    free(expected->frames);
    golden_list_free(&expected->listed);
    free(expected);
}

static void offer_glass(expected_picture *picture, picture_match match) {
    picture->matched = match_is_right(&match);
    if (picture->best.got.rgb && match.result.wrong >= picture->best.result.wrong) {
        match_free(&match);
        return;
    }
    match_free(&picture->best);
    picture->best = match;
}

static void follow_files(expectations *expected, const epd_device *device, uint32_t update) {
    size_t turn = expected->next_file;
    for (size_t i = turn; i + 1 < expected->file_count; i++) {
        expected_picture *picture = &expected->files[i];
        if (i > turn && picture->too_early)
            continue;
        picture_match match = match_glass(device, expected->style, &picture->wanted, update);
        if (i == turn) {
            offer_glass(picture, match);
            expected->next_file += picture->matched;
        } else {
            picture->too_early = match_is_right(&match) ? update : 0;
            match_free(&match);
        }
    }
}

static void follow_folder(expectations *expected, const epd_device *device,
                          const epd_update *update) {
    size_t index = expected->displays;
    if (expected->options->accept) {
        image clean = deghosted_glass(expected->ghosts, device, expected->style);
        expected->kept =
            grow(expected->kept, &expected->kept_capacity, index + 1, sizeof *expected->kept);
        expected->kept[index] = golden_keep(&clean, update->index);
        image_free(&clean);
    }
    if (index >= expected->listed.count || expected->failed)
        return;
    expected_picture *frame = &expected->frames[index];
    expected->failed = !image_read_png(&frame->wanted, frame->path, &expected->error);
    if (expected->failed)
        return;
    offer_glass(frame, match_glass(device, expected->style, &frame->wanted, update->index + 1));
    if (frame->matched || ++expected->wrong_frames > MOST_EXPLAINED)
        release_picture(frame);
}

void expect_display(expectations *expected, const epd_device *device, const epd_update *update) {
    follow_files(expected, device, update->index + 1);
    if (expected->folder)
        follow_folder(expected, device, update);
    expected->displays++;
}

/* Not beside the expected picture, whose folder is usually under version control. */
static char *difference_path(const expectations *expected, const char *wanted) {
    const char *base = expected->options->beside;
    if (expected->difference_written || !base || !text_ends_with(base, ".png"))
        base = wanted + system_folder_length(wanted);
    size_t length = strlen(base) - (text_ends_with(base, ".png") ? strlen(".png") : 0);
    return formatted("%.*s.diff.png", (int)length, base);
}

/* Returns the path, or NULL. An image that nobody asked for must not cost the other outputs. */
static char *write_difference(expectations *expected, const expected_picture *picture) {
    if (!picture->best.difference.rgb)
        return NULL;
    const char *named = expected->difference_written ? NULL : expected->options->difference;
    char *path = named ? duplicate(named) : difference_path(expected, picture->path);
    expected->difference_written = true;
    epd_error error;
    if (image_write_png(&picture->best.difference, path, &error))
        return path;
    if (named) {
        expected->failed = true;
        expected->error = error;
    }
    free(path);
    return NULL;
}

/* `when` opens the message of a mismatch, and is released. */
static check check_of(expectations *expected, const expected_picture *picture, char *when) {
    check entry = {.option = "--expect",
                   .subject = duplicate(picture->path),
                   .passed = picture->matched,
                   .is_picture = true,
                   .update = picture->best.update,
                   .result = picture->best.result};
    if (!picture->matched) {
        entry.difference_path = write_difference(expected, picture);
        char *what = picture->best.got.rgb ? match_describe(&picture->best, &picture->wanted)
                                           : duplicate("");
        entry.message = formatted("%s%s%s%s", when, what, entry.difference_path ? "; see " : "",
                                  entry.difference_path ? entry.difference_path : "");
        free(what);
    }
    free(when);
    return entry;
}

static char *why_never_shown(const expectations *expected, size_t index) {
    const expected_picture *picture = &expected->files[index];
    const char *before = index ? expected->files[index - 1].path : NULL;
    if (picture->too_early)
        return formatted("update %u showed it, but that was not after %s%s", picture->too_early,
                         before, picture->best.got.rgb ? "; at its nearest since then, " : "");
    if (!picture->best.got.rgb)
        return before ? formatted("no update showed it after %s", before)
                      : duplicate("no update was displayed");
    return formatted("no update showed it%s%s; after update %u, the nearest, ",
                     before ? " after " : "", before ? before : "", picture->best.update);
}

static void check_earlier_files(expectations *expected, check_list *checks) {
    for (size_t i = 0; i + 1 < expected->file_count; i++) {
        const expected_picture *picture = &expected->files[i];
        check entry = check_of(expected, picture, why_never_shown(expected, i));
        entry.summary = entry.passed
                            ? formatted("Update %u matches %s", entry.update, picture->path)
                            : formatted("No update matches %s in its turn", picture->path);
        checks_add(checks, entry);
    }
}

static void add_accepted(check_list *checks, const char *path, bool sound, size_t count) {
    check entry = {.option = "--accept", .subject = duplicate(path), .passed = sound};
    if (sound)
        entry.summary = formatted("Accepted %zu picture%s as %s", count, text_plural(count), path);
    else
        entry.message =
            duplicate("is left as it is, since the run has failed or displayed nothing");
    checks_add(checks, entry);
}

static void check_last_file(expectations *expected, const epd_device *device, bool sound,
                            check_list *checks) {
    expected_picture *picture = &expected->files[expected->file_count - 1];
    if (picture->wanted.rgb)
        offer_glass(picture, match_glass(device, expected->style, &picture->wanted, 0));
    if (expected->options->accept && !picture->matched) {
        image clean = deghosted_glass(expected->ghosts, device, expected->style);
        expected->failed |= sound && !image_write_png(&clean, picture->path, &expected->error);
        image_free(&clean);
        add_accepted(checks, picture->path, sound && !expected->failed, 1);
        return;
    }
    check entry = check_of(expected, picture, duplicate(""));
    if (entry.passed && expected->options->difference && !expected->difference_written)
        entry.difference_path = write_difference(expected, picture);
    entry.summary =
        formatted("The glass %s %s", entry.passed ? "matches" : "does not match", picture->path);
    checks_add(checks, entry);
}

static void accept_folder(expectations *expected, bool sound, check_list *checks) {
    size_t count = expected->displays;
    bool in_place = count == expected->listed.count, ok = true;
    if (sound && !in_place)
        ok = golden_replace_folder(expected->folder, &expected->listed, expected->kept, count,
                                   &expected->error);
    for (size_t i = 0; ok && sound && in_place && i < count; i++)
        ok = expected->frames[i].matched ||
             golden_write(&expected->kept[i], expected->frames[i].path, &expected->error);
    expected->failed |= !ok;
    add_accepted(checks, expected->folder, sound && ok, in_place ? expected->wrong_frames : count);
}

static void check_folder(expectations *expected, bool sound, check_list *checks) {
    size_t count = expected->listed.count, displays = expected->displays;
    bool passed = count && count == displays && !expected->wrong_frames && !expected->failed;
    if (!passed && expected->options->accept) {
        accept_folder(expected, sound && !expected->failed, checks);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const expected_picture *frame = &expected->frames[i];
        if (frame->best.got.rgb)
            checks_add(checks, check_of(expected, frame,
                                        formatted("after update %u, ", frame->best.update)));
    }
    checks_add(checks,
               (check){.option = "--expect",
                       .subject = duplicate(expected->folder),
                       .passed = passed,
                       .is_picture = true,
                       .result.same_size = true,
                       .message = formatted(
                           "it holds %zu picture%s; the run displayed %zu, and %zu differ%s", count,
                           text_plural(count), displays, expected->wrong_frames,
                           expected->wrong_frames == 1 ? "s" : ""),
                       .summary = formatted("The updates %s %s", passed ? "match" : "do not match",
                                            expected->folder)});
}

bool expect_finish(expectations *expected, const epd_device *device, bool sound, check_list *checks,
                   epd_error *error) {
    sound = sound && expected->displays > 0;
    if (expected->folder)
        check_folder(expected, sound, checks);
    check_earlier_files(expected, checks);
    if (expected->file_count)
        check_last_file(expected, device, sound, checks);
    return !expected->failed || fail(error, "%s", expected->error.message);
}
