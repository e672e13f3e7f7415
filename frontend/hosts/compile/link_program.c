/* Most of a large library, and of our own layers, is never called. So a source is compiled only
 * when the linker misses something that it seems to define. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/compile/build_state.h"
#include "hosts/compile/folders.h"
#include "hosts/compile/symbols.h"
#include "hosts/compile/tool.h"
#include "support/fail.h"

/* Without position independence, addresses fit the 32 bits that firmware keeps them in. As with a
 * board's archives, the first of two definitions wins. */
#define LINK_FLAGS "-no-pie -Wl,--gc-sections,--allow-multiple-definition,--as-needed"

/* Loading the shared ones is half the cost of a boot. */
#define STATIC_RUNTIME "-static-libstdc++ -static-libgcc"

static void add_layer_options(string_list *command, const string_list *folders) {
    for (size_t i = 0; i < folders->count; i++)
        if (folder_has(folders->items[i], "link.txt"))
            list_take(command, formatted("@%s/link.txt", folders->items[i]));
}

/* Linked beside its place and renamed, because an earlier build may still be running. */
static bool try_to_link(build *job, bool readable, epd_error *error) {
    char *linked = formatted("%s.new", job->stem);
    string_list command = {0};
    list_add_all(&command, &job->compiler);
    for (size_t i = 0; i < job->stems.count; i++)
        list_take(&command, formatted("%s.o", job->stems.items[i]));
    add_layer_options(&command, &job->layer_folders);
    for (size_t i = 0; i < job->stand_in_symbols.count; i++)
        list_take(&command, formatted("-Wl,--defsym=%s=0", job->stand_in_symbols.items[i]));
    if (!job->lacks_static_runtime)
        list_add_words(&command, STATIC_RUNTIME);
    list_add_words(&command, readable ? LINK_FLAGS " -o" : LINK_FLAGS " -Wl,--no-demangle -o");
    list_add(&command, linked);
    free(job->complaint);
    job->complaint = NULL;
    bool done = tool_run(&command, &job->complaint, error) &&
                (rename(linked, job->stem) == 0 || fail(error, "%s: %s", linked, strerror(errno)));
    list_free(&command);
    free(linked);
    return done;
}

static bool may_be_added(const build_source *source) {
    return !source->compiled && (!source->unit || source->unit->is_used);
}

/* From the surest sign to the least. */
typedef enum { DEFINES_IT, SPELLS_IT, NAMES_IT } sign;

static bool want_sources_for(build *job, const char *symbol, sign level) {
    char *spelling = symbol_spelling(symbol, level == NAMES_IT);
    bool found = false;
    for (size_t i = 0; i < job->source_count; i++) {
        build_source *source = &job->sources[i];
        if (!may_be_added(source))
            continue;
        epd_error unreadable;
        if (!source->text && !(source->text = read_text(source->path, &unreadable)))
            continue;
        if (text_spells(source->text, spelling, level == DEFINES_IT))
            found = source->wanted = true;
    }
    free(spelling);
    return found;
}

/* A class whose first virtual function is declared and never defined has no table. Optimised builds
 * for a board do not refer to it; ours store its address, and overwrite that before any use. */
static bool stand_in_for_tables(build *job, const string_list *missed) {
    bool added = false;
    for (size_t i = 0; i < missed->count; i++)
        if (!is_class_table(missed->items[i]))
            return false;
    for (size_t i = 0; i < missed->count; i++)
        added |= list_add_once(&job->stand_in_symbols, missed->items[i]);
    return added;
}

/* Macros can put a name together, so that no text holds it. */
static bool want_all_libraries(build *job) {
    bool found = false;
    for (size_t i = 0; i < job->source_count; i++)
        if (job->sources[i].unit && may_be_added(&job->sources[i]))
            found = job->sources[i].wanted = true;
    return found;
}

static bool want_more(build *job, const string_list *missed) {
    bool found = false;
    for (sign level = DEFINES_IT; level <= NAMES_IT && !found; level++) {
        if (level == NAMES_IT && stand_in_for_tables(job, missed))
            return true;
        for (size_t i = 0; i < missed->count; i++)
            found |= want_sources_for(job, missed->items[i], level);
    }
    return found || (missed->count && want_all_libraries(job));
}

link_result link_program(build *job, epd_error *error) {
    if (try_to_link(job, false, error))
        return LINKED;
    if (!job->lacks_static_runtime && job->complaint && strstr(job->complaint, "-lstdc++")) {
        job->lacks_static_runtime = true;
        return LINK_AGAIN;
    }
    string_list missed = {0};
    add_missed_symbols(&missed, job->complaint ? job->complaint : "");
    bool again = want_more(job, &missed);
    if (missed.count && !again)
        try_to_link(job, true, error);
    list_free(&missed);
    return again ? LINK_AGAIN : LINK_FAILED;
}
