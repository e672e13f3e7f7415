#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "hosts/compile/build_state.h"
#include "hosts/compile/folders.h"
#include "hosts/compile/libraries.h"
#include "hosts/compile/object_cache.h"
#include "hosts/compile/prototypes.h"
#include "hosts/compile/tool.h"
#include "support/fail.h"
#include "support/text.h"

#define CXX_FLAGS "-std=gnu++17 -fpermissive -Wno-narrowing"

/* A plain `inline` function has no body of its own in C99, which only optimised builds get over. */
#define C_FLAGS                                                                                    \
    "-std=gnu17 -fcommon -fgnu89-inline -Wno-implicit-function-declaration -Wno-int-conversion "   \
    "-Wno-incompatible-pointer-types"

/* A library with no more sources than this is compiled whole, as the IDE would. */
enum { SMALL_LIBRARY = 8 };

/* A record has a line for each file that went into the program, after one of these. Its first line
 * is their fingerprint, and its second that of the list of sources. */
enum { RECORD_FILE = 'f', RECORD_SOURCE = 's', RECORD_LIBRARY = 'l' };

static string_list compiler_for(const build *job, const char *source, const code_unit *unit) {
    bool is_c = text_ends_with(source, ".c"), is_joined = text_ends_with(source, ".ii");
    string_list command = {0};
    list_add_all(&command, &job->compiler);
    list_add_words(&command, is_c ? C_FLAGS : CXX_FLAGS);
    if (unit)
        list_add_all(&command, is_c ? &job->recipe->c_flags : &job->recipe->cxx_flags);
    else
        list_add_words(&command, is_c ? "-DEPDEMU_LAYER -D_GNU_SOURCE -O1" : "-DEPDEMU_LAYER");
    if (list_has(&job->port_writers, source))
        list_add(&command, "-fsanitize-coverage=trace-pc");
    add_unit_flags(job, unit, &command);
    list_add_words(&command, is_c ? "-x c" : is_joined ? "-x c++-cpp-output" : "-x c++");
    list_add(&command, source);
    return command;
}

static void note_read(build *job, const char *stem) {
    string_list files = {0};
    add_dependencies(&files, stem);
    for (size_t i = 0; i < files.count; i++)
        if (strcmp(files.items[i], "/dev/null") != 0)
            list_add_once(&job->read, files.items[i]);
    list_free(&files);
}

/* Joins the tabs into one preprocessed file with prototypes. */
static bool join_tabs(build *job, epd_error *error) {
    char *plain = formatted("%s.plain", job->stem), *joined = formatted("%s.ii", job->stem);
    string_list command = compiler_for(job, "/dev/null", &job->project);
    list_add_words(&command, "-include Arduino.h");
    for (size_t i = 0; i < job->recipe->tabs.count; i++) {
        list_add(&command, "-include");
        list_add(&command, job->recipe->tabs.items[i]);
    }
    list_add_words(&command, "-E -MMD -MT object -MF");
    list_take(&command, formatted("%s.d", job->stem));
    list_add(&command, "-o");
    list_add(&command, plain);
    char *text = tool_run(&command, &job->complaint, error) ? read_text(plain, error) : NULL;
    char *declared = text ? add_prototypes(text) : NULL;
    bool written = declared && write_if_changed(joined, declared, error);
    note_read(job, job->stem);
    unlink(plain);
    free(declared);
    free(text);
    free(joined);
    free(plain);
    list_free(&command);
    return written;
}

static void offer_sources(build *job, const string_list *paths, const code_unit *unit,
                          bool wanted) {
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        if (!is_source(path) && !text_ends_with(path, ".ii"))
            continue;
        bool starts = !unit && !strncmp(last_name(path), "start.", strlen("start."));
        job->sources =
            grow(job->sources, &job->source_capacity, job->source_count + 1, sizeof *job->sources);
        job->sources[job->source_count++] =
            (build_source){.path = duplicate(path), .unit = unit, .wanted = wanted || starts};
    }
}

/* The project goes first: its errors are the likeliest, and its definitions win. */
static void offer_first_sources(build *job) {
    string_list own = {0}, ours = {0};
    if (job->recipe->tabs.count)
        list_take(&own, formatted("%s.ii", job->stem));
    list_add_all(&own, &job->recipe->sources);
    if (job->generated)
        add_sources(&own, job->generated, 0);
    for (size_t i = 0; i < job->layer_folders.count; i++)
        add_sources(&ours, job->layer_folders.items[i], ALL_LEVELS);
    for (size_t i = 0; i < job->bundled_folders.count; i++)
        add_sources(&ours, job->bundled_folders.items[i], ALL_LEVELS);
    job->project.is_used = true;
    offer_sources(job, &own, &job->project, true);
    offer_sources(job, &job->recipe->spare_sources, &job->project, false);
    offer_sources(job, &ours, NULL, false);
    list_free(&own);
    list_free(&ours);
}

static bool was_read(const build *job, const code_unit *library) {
    for (size_t i = 0; i < library->includes.count; i++) {
        const char *folder = library->includes.items[i];
        for (size_t j = 0; j < job->read.count; j++)
            if (!strncmp(job->read.items[j], folder, strlen(folder)) &&
                job->read.items[j][strlen(folder)] == '/')
                return true;
    }
    return false;
}

/* As in the IDE, a library joins the build when one of its headers is included. */
static void offer_used_libraries(build *job) {
    for (size_t i = 0; i < job->library_count; i++) {
        code_unit *library = job->libraries[i];
        if (library->is_used || !was_read(job, library))
            continue;
        library->is_used = true;
        size_t first = job->source_count;
        offer_sources(job, &library->files, library, false);
        for (size_t j = first; j < job->source_count; j++)
            job->sources[j].wanted = job->source_count - first <= SMALL_LIBRARY &&
                                     library_always_compiles(library->folder, job->sources[j].path);
    }
}

/* Those that the last build came to need are likely to be needed again. */
static compilation_list take_wanted(build *job, const string_list *learned) {
    compilation_list list = {0};
    for (size_t i = 0; i < job->source_count; i++) {
        build_source *source = &job->sources[i];
        if (source->compiled || !(source->wanted || list_has(learned, source->path)))
            continue;
        source->compiled = true;
        compilations_add(&list, job->cache, compiler_for(job, source->path, source->unit));
    }
    return list;
}

static bool compile_wanted(build *job, const string_list *learned, epd_error *error) {
    for (;;) {
        offer_used_libraries(job);
        compilation_list list = take_wanted(job, learned);
        if (!list.count)
            return true;
        free(job->complaint);
        bool compiled = compile_all(&list, job->quiet, &job->stems, &job->complaint, error);
        for (size_t i = 0; i < list.count && compiled; i++)
            note_read(job, list.items[i].stem);
        compilations_free(&list);
        if (!compiled)
            return false;
    }
}

static bool compile_and_link(build *job, const string_list *learned, epd_error *error) {
    free(job->complaint);
    job->complaint = NULL;
    list_free(&job->stems);
    for (size_t i = 0; i < job->source_count; i++)
        job->sources[i].compiled = false;
    link_result result =
        !job->recipe->tabs.count || join_tabs(job, error) ? LINK_AGAIN : LINK_FAILED;
    while (result == LINK_AGAIN)
        result = compile_wanted(job, learned, error) ? link_program(job, error) : LINK_FAILED;
    return result == LINKED;
}

static bool find_missing_library(build *job) {
    char *header = job->complaint ? missing_header(job->complaint) : NULL;
    bool found = header && add_library_for(job, header);
    free(header);
    return found;
}

static string_list lines_of(const char *record, char kind) {
    string_list paths = {0};
    for (const char *line = record; line && (line = strchr(line, '\n'));)
        if (*++line == kind && line[1] == ' ')
            list_take(&paths, formatted("%.*s", (int)strcspn(line + 2, "\n"), line + 2));
    return paths;
}

static char *record_heading(const build *job, const string_list *files,
                            const struct timespec *started) {
    string_list sources = {0};
    list_add_all(&sources, &job->recipe->sources);
    list_add_all(&sources, &job->recipe->spare_sources);
    char *state = fingerprint(files, started), *names = cache_stem("", "", &sources);
    char *heading = state ? formatted("%s\n%s\n", state, names) : NULL;
    free(state);
    free(names);
    list_free(&sources);
    return heading;
}

static bool is_current(const build *job, const char *record) {
    string_list files = lines_of(record, RECORD_FILE);
    char *heading = files.count ? record_heading(job, &files, NULL) : NULL;
    bool current = heading && !strncmp(record, heading, strlen(heading));
    free(heading);
    list_free(&files);
    return current;
}

static void print_lines(FILE *stream, char kind, const string_list *paths) {
    for (size_t i = 0; i < paths->count; i++)
        fprintf(stream, "%c %s\n", kind, paths->items[i]);
}

/* Without a record the project is only looked over again, so a failure here is harmless. */
static void write_record(const build *job, const char *path, const string_list *libraries,
                         const struct timespec *started) {
    string_list files = {0}, sources = {0};
    list_add(&files, job->stem);
    list_add_all(&files, &job->read);
    list_add(&files, job->recipe->folder);
    list_add_all(&files, &job->recipe->includes);
    list_add_all(&files, &job->recipe->places);
    for (size_t i = 0; i < job->library_count; i++)
        list_add_all(&files, &job->libraries[i]->includes);
    for (size_t i = 0; i < job->source_count; i++)
        if (job->sources[i].compiled)
            list_add(&sources, job->sources[i].path);
    char *heading = record_heading(job, &files, started), *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream) {
        fputs(heading ? heading : "changed meanwhile\n", stream);
        print_lines(stream, RECORD_FILE, &files);
        print_lines(stream, RECORD_SOURCE, &sources);
        print_lines(stream, RECORD_LIBRARY, libraries);
        epd_error ignored;
        if (fclose(stream) == 0)
            write_if_changed(path, text, &ignored);
    }
    free(text);
    free(heading);
    list_free(&files);
    list_free(&sources);
}

static bool rebuild(build *job, const char *record, const char *record_path, string_list *libraries,
                    epd_error *error) {
    struct timespec started;
    clock_gettime(CLOCK_REALTIME, &started);
    if (!find_libraries(job, error))
        return false;
    string_list learned = lines_of(record, RECORD_SOURCE);
    offer_first_sources(job);
    bool built;
    while (!(built = compile_and_link(job, &learned, error)) && find_missing_library(job))
        continue;
    for (size_t i = 0; i < job->library_count; i++)
        if (job->libraries[i]->is_used)
            list_add(libraries, job->libraries[i]->folder);
    if (built)
        write_record(job, record_path, libraries, &started);
    else
        unlink(record_path);
    list_free(&learned);
    return built;
}

bool bring_up_to_date(build *job, epd_error *error) {
    char *path = formatted("%s.record", job->stem), *record = read_text(path, error);
    bool current = record && is_current(job, record);
    string_list libraries = lines_of(current ? record : NULL, RECORD_LIBRARY);
    bool built = current || rebuild(job, record, path, &libraries, error);
    for (size_t i = 0; i < libraries.count && !job->quiet; i++) {
        fputs("library: ", stderr);
        text_print_safe(stderr, libraries.items[i]);
        fputc('\n', stderr);
    }
    list_free(&libraries);
    free(record);
    free(path);
    return built;
}
