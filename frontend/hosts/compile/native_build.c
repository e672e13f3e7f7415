#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "hosts/compile/build_state.h"
#include "hosts/compile/folders.h"
#include "hosts/compile/object_cache.h"
#include "support/fail.h"
#include "support/platform/helper_program.h"

/* As lenient as the IDE. Unoptimised code builds fastest, and survives the missing returns and
 * empty loops that firmware gets away with. addr2line 2.40 misnames the files of DWARF 5. */
#define COMMON_FLAGS "-w -O0 -gdwarf-4 -g1 -fno-pie -ffunction-sections -fdata-sections -DEPDEMU"

const option build_options[] = {
    {"library", "DIR", "a library, or a folder of libraries; may be repeated"},
    {"define", "NAME[=VALUE]", "a macro for the project and its libraries; may be repeated"},
    {"compiler-flag", "FLAG", "passed on when compiling and linking; may be repeated"},
    {"cache", "DIR", "where objects are kept (~/.cache/epdemu/arduino)"},
    {0}};

bool add_named_libraries(const arguments *args, build_recipe *recipe, epd_error *error) {
    const char *named;
    for (size_t i = 0; (named = arguments_nth(args, "library", i)); i++) {
        if (!is_folder(named))
            return fail(error, "--library %s: there is no such folder", named);
        add_if_there(&recipe->places, named, ".");
    }
    recipe->own_places = recipe->places.count;
    return true;
}

void build_recipe_free(build_recipe *recipe) {
    string_list *lists[] = {&recipe->sources,
                            &recipe->spare_sources,
                            &recipe->tabs,
                            &recipe->includes,
                            &recipe->flags,
                            &recipe->own_flags,
                            &recipe->c_flags,
                            &recipe->cxx_flags,
                            &recipe->layers,
                            &recipe->bundled,
                            &recipe->layer_flags,
                            &recipe->places,
                            &recipe->generated,
                            &recipe->ignored_libraries,
                            &recipe->wanted_libraries};
    for (size_t i = 0; i < sizeof lists / sizeof(string_list *); i++)
        list_free(lists[i]);
}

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
    list_add(&job->compiler, job->recipe->signed_char ? "-fsigned-char" : "-funsigned-char");
    list_add_all(&job->compiler, &job->recipe->layer_flags);
    for (size_t i = 0; (value = arguments_nth(args, "compiler-flag", i)); i++)
        list_add(&job->compiler, value);
    for (size_t i = 0; (value = arguments_nth(args, "define", i)); i++)
        list_take(&job->defines, formatted("-D%s", value));
}

/* Each line of aliases.txt is a header with a colon, or a colon alone for nothing, and then more
 * names for it, which may go on over further lines. */
static bool add_aliases(const build *job, string_list *folders, const char *layer,
                        epd_error *error) {
    char *text = read_text_in(layer, "aliases.txt"), *rest = text;
    string_list words = {0}, files = {0};
    for (const char *line; (line = strsep(&rest, "\n"));)
        if (*line != '#')
            list_add_words(&words, line);
    const char *target = ":";
    for (size_t i = 0; i < words.count; i++) {
        if (strchr(words.items[i], ':')) {
            target = words.items[i];
            continue;
        }
        int size = (int)strlen(target) - 1;
        list_add(&files, words.items[i]);
        list_take(&files, size ? formatted("#include \"%s/%.*s\"\n", layer, size, target)
                               : duplicate("\n"));
    }
    char *folder = files.count ? generated_folder(job, &files, error) : NULL;
    bool sound = folder || !files.count;
    if (folder)
        list_take(folders, folder);
    list_free(&files);
    list_free(&words);
    free(text);
    return sound;
}

static bool add_layer(const build *job, string_list *folders, const char *name, epd_error *error) {
    char *layer = helper_path(name, error);
    if (layer)
        list_take(folders, layer);
    return layer && add_aliases(job, folders, layer, error);
}

static bool add_layers(build *job, epd_error *error) {
    const build_recipe *recipe = job->recipe;
    bool found = true;
    for (size_t i = 0; i < recipe->layers.count && found; i++)
        found = add_layer(job, &job->layer_folders, recipe->layers.items[i], error);
    for (size_t i = 0; i < recipe->bundled.count && found; i++)
        found = add_layer(job, &job->bundled_folders, recipe->bundled.items[i], error);
    return found && add_layer(job, &job->layer_folders, "guest", error) &&
           (!recipe->generated.count ||
            (job->generated = generated_folder(job, &recipe->generated, error)));
}

/* Everything but the files' contents, and which sources there are. */
static void choose_stem(build *job) {
    const build_recipe *recipe = job->recipe;
    const string_list *lists[] = {&job->compiler,
                                  &job->defines,
                                  &job->layer_folders,
                                  &job->bundled_folders,
                                  &recipe->tabs,
                                  &recipe->includes,
                                  &recipe->flags,
                                  &recipe->own_flags,
                                  &recipe->c_flags,
                                  &recipe->cxx_flags,
                                  &recipe->places,
                                  &recipe->generated,
                                  &recipe->ignored_libraries};
    string_list identity = {0};
    list_add(&identity, recipe->folder);
    for (size_t i = 0; i < sizeof lists / sizeof(string_list *); i++) {
        list_add_all(&identity, lists[i]);
        list_add(&identity, "");
    }
    job->stem = cache_stem(job->cache, last_name(recipe->folder), &identity);
    list_free(&identity);
}

static void free_unit(code_unit *unit) {
    free(unit->folder);
    list_free(&unit->includes);
    list_free(&unit->flags);
    list_free(&unit->files);
    list_free(&unit->needs);
    list_free(&unit->other_cases);
}

static void free_build(build *job) {
    string_list *lists[] = {&job->compiler,        &job->defines, &job->layer_folders,
                            &job->bundled_folders, &job->unfound, &job->port_writers,
                            &job->stems,           &job->read,    &job->stand_in_symbols};
    for (size_t i = 0; i < sizeof lists / sizeof(string_list *); i++)
        list_free(lists[i]);
    free_unit(&job->project);
    for (size_t i = 0; i < job->library_count; i++) {
        free_unit(job->libraries[i]);
        free(job->libraries[i]);
    }
    for (size_t i = 0; i < job->source_count; i++) {
        free(job->sources[i].path);
        free(job->sources[i].text);
    }
    free(job->libraries);
    free(job->sources);
    free(job->cache);
    free(job->stem);
    free(job->generated);
    free(job->complaint);
}

char *native_build(const arguments *args, const build_recipe *recipe, epd_error *error) {
    build job = {.recipe = recipe, .quiet = arguments_has(args, "quiet")};
    choose_compiler(&job, args);
    job.cache = cache_folder(args, error);
    int turn = job.cache ? open(job.cache, O_RDONLY | O_CLOEXEC) : -1; /* builds take turns */
    if (turn >= 0)
        flock(turn, LOCK_EX);
    char *program = NULL;
    if (job.cache && add_layers(&job, error)) {
        choose_stem(&job);
        program = bring_up_to_date(&job, error) ? duplicate(job.stem) : NULL;
    }
    if (turn >= 0)
        close(turn);
    if (!program && job.complaint)
        explain_failure(&job, error);
    free_build(&job);
    return program;
}
