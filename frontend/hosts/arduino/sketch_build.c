#include "hosts/arduino/sketch_build.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "hosts/arduino/folders.h"
#include "hosts/arduino/libraries.h"
#include "hosts/arduino/object_cache.h"
#include "hosts/arduino/prototypes.h"
#include "hosts/arduino/sketch.h"
#include "hosts/arduino/tool.h"
#include "support/fail.h"
#include "support/output_file.h"
#include "support/platform/helper_program.h"
#include "support/text.h"

/* As lenient as the IDE. Unoptimised code builds fastest, and survives the missing returns and
 * empty loops that sketches get away with. */
#define COMMON_FLAGS                                                                               \
    "-w -O0 -g1 -ffunction-sections -fdata-sections -DARDUINO=10819 -DARDUINO_ARCH_EPDEMU"
#define CXX_FLAGS "-std=gnu++17 -fpermissive -Wno-narrowing -x"
#define C_FLAGS "-std=gnu11 -x c"

const option build_options[] = {
    {"library", "DIR", "a library, or a folder of libraries; may be repeated"},
    {"define", "NAME[=VALUE]", "a macro for the sketch and its libraries; may be repeated"},
    {"compiler-flag", "FLAG", "passed on when compiling and linking; may be repeated"},
    {"cache", "DIR", "where objects are kept (~/.cache/epdemu/arduino)"},
    {0}};

typedef struct {
    sketch files;
    string_list compiler; /* with the flags that every step gets */
    string_list places, libraries;
    char *core, *cache;
    char *stem;      /* of this sketch's files in the cache */
    char *complaint; /* the compiler's, after a step that failed */
    bool quiet;
} build;

static char *cache_folder(const arguments *args, epd_error *error) {
    const char *named = arguments_value(args, "cache");
    const char *caches = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    char *path = named               ? duplicate(named)
                 : caches && *caches ? formatted("%s/epdemu/arduino", caches)
                 : home && *home     ? formatted("%s/.cache/epdemu/arduino", home)
                                     : NULL;
    char *real = NULL;
    if (!path)
        fail(error, "there is no home folder to build in: name one with --cache");
    else if (make_folders(path, error) && !(real = realpath(path, NULL)))
        fail(error, "%s: %s", path, strerror(errno));
    free(path);
    return real;
}

static void choose_compiler(build *job, const arguments *args) {
    const char *value = getenv("CXX");
    list_add_words(&job->compiler, value ? value : "");
    if (!job->compiler.count)
        list_add(&job->compiler, "c++");
    list_add_words(&job->compiler, COMMON_FLAGS);
    for (size_t i = 0; (value = arguments_nth(args, "define", i)); i++)
        list_take(&job->compiler, formatted("-D%s", value));
    for (size_t i = 0; (value = arguments_nth(args, "compiler-flag", i)); i++)
        list_add(&job->compiler, value);
}

static bool prepare(build *job, const arguments *args, const char *path, epd_error *error) {
    job->quiet = arguments_has(args, "quiet");
    choose_compiler(job, args);
    if (!sketch_open(&job->files, path, error) ||
        !library_places(args, job->files.folder, &job->places, error) ||
        !(job->core = helper_path("arduino", error)) || !(job->cache = cache_folder(args, error)))
        return false;
    string_list identity = {0};
    list_add(&identity, job->files.path);
    list_add_all(&identity, &job->compiler);
    list_add_all(&identity, &job->places);
    job->stem = cache_stem(job->cache, last_name(job->files.path), &identity);
    list_free(&identity);
    return true;
}

/* What a source can include. Less for shared code, so that its objects serve other sketches. */
typedef enum { SEES_CORE, SEES_LIBRARIES, SEES_SKETCH } visibility;

static string_list compiler_for(const build *job, const char *source, visibility sees) {
    string_list command = {0};
    list_add_all(&command, &job->compiler);
    if (sees >= SEES_SKETCH)
        list_take(&command, formatted("-iquote%s", job->files.folder));
    list_take(&command, formatted("-I%s", job->core));
    for (size_t i = 0; sees >= SEES_LIBRARIES && i < job->libraries.count; i++)
        library_add_includes(job->libraries.items[i], &command);
    if (sees >= SEES_SKETCH)
        list_take(&command, formatted("-idirafter%s", job->files.folder));
    list_add_words(&command, text_ends_with(source, ".c")    ? C_FLAGS
                             : text_ends_with(source, ".ii") ? CXX_FLAGS " c++-cpp-output"
                                                             : CXX_FLAGS " c++");
    list_add(&command, source);
    return command;
}

/* An unchanged file is left alone, so that its object stays fresh. */
static bool write_if_changed(const char *path, const char *text, epd_error *error) {
    char *old = read_text(path, error);
    bool same = old && !strcmp(old, text);
    free(old);
    return same || output_write_all(path, text, strlen(text), error);
}

/* Joins the tabs into one preprocessed file with prototypes. */
static bool join_tabs(build *job, const char *joined, epd_error *error) {
    char *plain = formatted("%s.plain", job->stem);
    string_list command = compiler_for(job, "/dev/null", SEES_SKETCH);
    list_add(&command, "-include");
    list_take(&command, formatted("%s/Arduino.h", job->core));
    for (size_t i = 0; i < job->files.tabs.count; i++) {
        list_add(&command, "-include");
        list_add(&command, job->files.tabs.items[i]);
    }
    list_add_words(&command, "-E -o");
    list_add(&command, plain);
    char *text = tool_run(&command, &job->complaint, error) ? read_text(plain, error) : NULL;
    char *declared = text ? add_prototypes(text) : NULL;
    bool written = declared && write_if_changed(joined, declared, error);
    unlink(plain);
    free(declared);
    free(text);
    free(plain);
    list_free(&command);
    return written;
}

static void add_compilations(const build *job, compilation_list *list, const string_list *sources,
                             visibility sees) {
    for (size_t i = 0; i < sources->count; i++)
        compilations_add(list, job->cache, compiler_for(job, sources->items[i], sees));
}

/* The sketch goes first: its errors are the likeliest, and it names the libraries. */
static bool compile_everything(build *job, string_list *objects, epd_error *error) {
    string_list own = {0}, borrowed = {0}, runtime = {0};
    list_take(&own, formatted("%s.ii", job->stem));
    list_add_all(&own, &job->files.sources);
    for (size_t i = 0; i < job->libraries.count; i++)
        library_add_sources(job->libraries.items[i], &borrowed);
    add_sources(&runtime, job->core, ALL_LEVELS);

    compilation_list list = {0};
    add_compilations(job, &list, &own, SEES_SKETCH);
    add_compilations(job, &list, &borrowed, SEES_LIBRARIES);
    add_compilations(job, &list, &runtime, SEES_CORE);
    bool compiled = join_tabs(job, own.items[0], error) &&
                    compile_all(&list, job->quiet, objects, &job->complaint, error);
    compilations_free(&list);
    list_free(&own);
    list_free(&borrowed);
    list_free(&runtime);
    return compiled;
}

static bool add_missing_library(build *job) {
    char *header = job->complaint ? missing_header(job->complaint) : NULL;
    char *library = header ? library_with_header(&job->places, header) : NULL;
    bool is_new = library && !list_has(&job->libraries, library);
    if (is_new) {
        list_add(&job->libraries, library);
        free(job->complaint);
        job->complaint = NULL;
    }
    free(library);
    free(header);
    return is_new;
}

/* Linked beside its place and renamed, because an earlier build may still be running. */
static bool link_program(build *job, const string_list *objects, epd_error *error) {
    char *linked = formatted("%s.new", job->stem);
    string_list command = {0};
    list_add_all(&command, &job->compiler);
    list_add_all(&command, objects);
    list_add_words(&command, "-Wl,--gc-sections -o");
    list_add(&command, linked);
    bool done = tool_run(&command, &job->complaint, error) &&
                (rename(linked, job->stem) == 0 || fail(error, "%s: %s", linked, strerror(errno)));
    list_free(&command);
    free(linked);
    return done;
}

/* As in the IDE, a library joins the build when the compiler misses one of its headers. */
static bool build_program(build *job, epd_error *error) {
    string_list objects = {0};
    bool compiled;
    while (!(compiled = compile_everything(job, &objects, error)) && add_missing_library(job))
        list_free(&objects);
    bool linked = compiled && link_program(job, &objects, error);
    list_free(&objects);
    return linked;
}

static void explain_failure(build *job, const char *path, epd_error *error) {
    char *header = missing_header(job->complaint), *rest = job->complaint;
    for (char *line; (line = strsep(&rest, "\n")) && (*line || rest);) {
        text_print_safe(stderr, line);
        fputc('\n', stderr);
    }
    if (!header)
        fail(error, "%s: the sketch does not build", path);
    else if (!strncmp(header, "avr/", strlen("avr/")))
        fail(error, "%s: %s needs a real AVR: build an ELF file for \"epdemu avr\"", path, header);
    else
        fail(error, "%s: no library has %s: name its folder with --library", path, header);
    free(header);
}

static void list_libraries(const build *job) {
    for (size_t i = 0; i < job->libraries.count && !job->quiet; i++) {
        fputs("library: ", stderr);
        text_print_safe(stderr, job->libraries.items[i]);
        fputc('\n', stderr);
    }
}

char *sketch_build(const arguments *args, const char *path, epd_error *error) {
    build job = {0};
    char *program = NULL;
    if (prepare(&job, args, path, error)) {
        int turn = open(job.cache, O_RDONLY | O_CLOEXEC); /* builds that share it take turns */
        if (turn >= 0)
            flock(turn, LOCK_EX);
        program = build_program(&job, error) ? duplicate(job.stem) : NULL;
        if (turn >= 0)
            close(turn);
        list_libraries(&job);
    }
    if (job.complaint)
        explain_failure(&job, path, error);
    sketch_free(&job.files);
    list_free(&job.compiler);
    list_free(&job.places);
    list_free(&job.libraries);
    free(job.core);
    free(job.cache);
    free(job.stem);
    free(job.complaint);
    return program;
}
