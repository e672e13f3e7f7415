/* A PlatformIO project, for the Arduino or the ESP-IDF framework. Its scripts are not run. */
#include <fnmatch.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/compile/folders.h"
#include "hosts/compile/libraries.h"
#include "hosts/project/c_project.h"
#include "hosts/project/platformio_ini.h"
#include "support/fail.h"
#include "support/text.h"

#define PLATFORMIO_VERSION "60118"

const option platformio_options[] = {
    {"environment", "NAME",
     "which [env:NAME] of platformio.ini to build (its default, or the first)"},
    {0}};

typedef struct {
    c_project *project;
    platformio_ini ini;
    char *section;
    const char *environment; /* its name */
} reading;

static bool has(const reading *job, const char *key, const char *word) {
    char *value = platformio_value(&job->ini, job->section, key);
    bool found = *value && strstr(value, word);
    free(value);
    return found;
}

static char *path_from(const char *folder, const char *path) {
    return *path == '/' ? duplicate(path) : formatted("%s/%s", folder, path);
}

/* The real path of a folder of [platformio], or NULL if it is not there. The caller frees it. */
static char *project_folder(const reading *job, const char *key, const char *usual) {
    char *named = platformio_value(&job->ini, "platformio", key);
    char *path = path_from(job->project->folder, *named ? named : usual);
    char *real = realpath(path, NULL);
    free(path);
    free(named);
    return real;
}

static void add_project_folder(const reading *job, string_list *list, const char *key,
                               const char *usual, const char *below) {
    char *folder = project_folder(job, key, usual);
    add_if_there(list, folder, below);
    free(folder);
}

static bool load(reading *job, epd_error *error) {
    const char *folder = job->ini.folder = job->project->folder;
    char *path = formatted("%s/platformio.ini", folder), *text = read_text(path, error);
    free(path);
    if (!text)
        return false;
    platformio_ini_add(&job->ini, text);
    free(text);
    string_list patterns = platformio_list(&job->ini, "platformio", "extra_configs");
    for (size_t i = 0; i < patterns.count; i++) {
        char *pattern = path_from(folder, patterns.items[i]);
        glob_t found = {0};
        glob(pattern, 0, NULL, &found);
        for (size_t j = 0; j < found.gl_pathc && (text = read_text(found.gl_pathv[j], error));
             j++) {
            platformio_ini_add(&job->ini, text);
            free(text);
        }
        globfree(&found);
        free(pattern);
    }
    list_free(&patterns);
    return true;
}

static bool choose_environment(reading *job, const char *named, const char *path,
                               epd_error *error) {
    const string_list *all = &job->ini.environments;
    char *usual = platformio_value(&job->ini, "platformio", "default_envs");
    const char *first = usual + strspn(usual, "\n ");
    job->section = named        ? formatted("env:%s", named)
                   : *first     ? formatted("env:%.*s", (int)strcspn(first, ", \n"), first)
                   : all->count ? duplicate(all->items[0])
                                : duplicate("env:");
    free(usual);
    job->environment = job->section + strlen("env:");
    if (list_has(all, job->section))
        return true;
    char names[sizeof error->message / 2] = "";
    for (size_t i = 0; i < all->count; i++)
        snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s",
                 i ? ", " : "; it has ", all->items[i] + strlen("env:"));
    return fail(error, "%s: platformio.ini has no [%s%s]%s", path, job->section,
                *job->environment ? "" : "NAME", names);
}

/* A name can hold "s3" by chance, so the platform has a say. */
static void choose_board(const reading *job) {
    c_project *project = job->project;
    if (project->board)
        return;
    char *name = platformio_value(&job->ini, job->section, "board");
    char *mcu = platformio_value(&job->ini, job->section, "board_build.mcu");
    const char *plain = has(job, "platform", "espressif8266") ? "esp8266"
                        : has(job, "platform", "espressif32") ? "esp32"
                        : has(job, "platform", "ststm32")     ? "stm32"
                        : has(job, "platform", "avr")         ? "uno"
                                                              : "generic";
    const board_model *usual = board_model_named(plain), *model = board_model_named(name);
    const board_model *by_mcu = board_model_named(mcu);
    if (by_mcu && (!model || chip_of(model) != chip_of(by_mcu)))
        model = by_mcu;
    project->board = model && chip_of(model)->family == chip_of(usual)->family ? model : usual;
    project->board_reason = "from platformio.ini";
    free(name);
    free(mcu);
}

static void add_standard(build_recipe *recipe, const char *flag) {
    const char *year = strstr(flag, "++");
    if (year && year[2] == '2') /* ours is C++17, which the older ones fit */
        list_take(&recipe->cxx_flags, formatted("-std=gnu%s", year));
}

/* Only the flags that say what the source means; those for the board's compiler would not suit. */
static void add_flags(const reading *job, const char *key, string_list *flags) {
    const char *folder = job->project->folder;
    char *text = platformio_value(&job->ini, job->section, key), *rest = text;
    string_list words = {0}, paths = {0};
    for (const char *line; (line = strsep(&rest, "\n"));)
        if (*line != '!')
            list_add_shell_words(&words, line);
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        bool includes = !strcmp(word, "-include");
        if (!strncmp(word, "-std=", strlen("-std=")))
            add_standard(&job->project->recipe, word);
        if (*word != '-' || !word[1] || (!includes && !strchr("DUI", word[1])))
            continue;
        const char *value = word[2] && !includes ? word + 2 : words.items[++i];
        if (!value)
            break;
        if (!strncmp(value, "$PROJECT_DIR/", strlen("$PROJECT_DIR/")))
            value += strlen("$PROJECT_DIR/");
        if (includes || word[1] == 'I')
            add_if_there(&paths, folder, value);
        if (paths.count || word[1] != 'I')
            list_take(flags, formatted("%.*s%s", includes ? (int)strlen(word) : 2, word,
                                       paths.count ? paths.items[0] : value));
        list_free(&paths);
    }
    list_free(&words);
    free(text);
}

static bool is_built(const char *path) {
    return is_source(path) || text_ends_with(path, ".ino");
}

static void add_matches(string_list *files, const char *folder, const char *pattern, int size) {
    char *whole = formatted("%s/%.*s", folder, size, pattern);
    glob_t found = {0};
    glob(whole, 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        char *real = realpath(found.gl_pathv[i], NULL);
        if (real && is_folder(real))
            add_files(files, real, ALL_LEVELS, is_built);
        else if (real && is_built(real))
            list_add(files, real);
        free(real);
    }
    /* "**" goes down any number of folders, which glob does not. */
    string_list all = {0};
    if (strstr(whole, "**"))
        add_files(&all, folder, ALL_LEVELS, is_built);
    for (size_t i = 0; i < all.count; i++)
        if (fnmatch(whole, all.items[i], 0) == 0)
            list_add(files, all.items[i]);
    list_free(&all);
    globfree(&found);
    free(whole);
}

/* As in "+<*> -<old/>". */
static string_list filtered_sources(const reading *job, const char *folder) {
    char *filter = platformio_value(&job->ini, job->section, "build_src_filter");
    char *older = platformio_value(&job->ini, job->section, "src_filter");
    const char *rules = *filter  ? filter
                        : *older ? older
                                 : "+<*> -<examples/> -<test/>",
               *at = rules;
    string_list files = {0};
    if (at[strspn(at, " \n")] == '-') /* after a reference to the default, which is in no file */
        add_matches(&files, folder, "*", 1);
    for (const char *end; (at = strchr(at, '<')) && (end = strchr(at, '>')); at = end) {
        string_list matches = {0}, kept = {0};
        add_matches(&matches, folder, at + 1, (int)(end - at - 1));
        for (size_t i = 0; i < files.count; i++)
            if (!list_has(&matches, files.items[i]))
                list_add(&kept, files.items[i]);
        for (size_t i = 0; i < matches.count && at > rules && at[-1] == '+'; i++)
            list_add_once(&kept, matches.items[i]);
        list_free(&files);
        list_free(&matches);
        files = kept;
    }
    free(filter);
    free(older);
    return files;
}

static void add_sketch_sources(const reading *job, const char *folder) {
    build_recipe *recipe = &job->project->recipe;
    string_list files = filtered_sources(job, folder), later_tabs = {0};
    for (size_t i = 0; i < files.count; i++) {
        const char *path = files.items[i];
        epd_error left_to_the_compiler;
        char *tab = is_source(path) ? NULL : read_text(path, &left_to_the_compiler);
        bool is_main = tab && strstr(tab, "void setup");
        if (is_source(path))
            list_add(&recipe->sources, path);
        else if (last_name(path) == path + strlen(folder) + 1)
            list_add(is_main ? &recipe->tabs : &later_tabs, path);
        free(tab);
    }
    list_add_all(&recipe->tabs, &later_tabs);
    list_free(&later_tabs);
    list_free(&files);
}

/* "owner/Name@^1.0", "Name=URL" and "https://host/owner/Name.git#tag" all give "Name". */
static char *dependency_name(const char *entry) {
    const char *url = strstr(entry, "://"), *equals = strchr(entry, '=');
    size_t size =
        url && equals && equals < url ? (size_t)(equals - entry) : strcspn(entry, url ? "#" : "@");
    char *name = formatted("%.*s", (int)size, entry), *archive = strstr(name, "/archive/");
    size = archive ? (size_t)(archive - name) : size;
    while (size && strchr(" /", name[size - 1]))
        size--;
    name[size] = '\0';
    if (text_ends_with(name, ".git"))
        name[size - strlen(".git")] = '\0';
    return memmove(name, last_name(name), strlen(last_name(name)) + 1);
}

/* The core's own, and those that our layers stand in for. */
static bool is_built_in(const char *name) {
    string_list ours = {0};
    list_add_words(&ours,
                   "SPI Wire SD FS SPIFFS LittleFS esp_littlefs EEPROM WiFi WiFiClientSecure "
                   "HTTPClient WebServer DNSServer Preferences Ticker WiFiManager AsyncTCP "
                   "ESPAsyncTCP ESPAsyncWebServer AsyncMqttClient ElegantOTA NimBLE-Arduino "
                   "Adafruit_NeoPixel");
    bool found = false;
    for (size_t i = 0; i < ours.count && !found; i++)
        found = library_names_match(ours.items[i], name);
    list_free(&ours);
    return found;
}

static void add_libraries(const reading *job) {
    build_recipe *recipe = &job->project->recipe;
    const char *folder = job->project->folder;
    string_list extra = platformio_list(&job->ini, job->section, "lib_extra_dirs");
    string_list needed = platformio_list(&job->ini, job->section, "lib_deps");
    string_list ignored = platformio_list(&job->ini, job->section, "lib_ignore");
    list_add_all(&recipe->ignored_libraries, &ignored);
    add_project_folder(job, &recipe->places, "lib_dir", "lib", ".");
    for (size_t i = 0; i < extra.count; i++)
        add_if_there(&recipe->places, folder, extra.items[i]);
    for (size_t i = 0; i < needed.count; i++) {
        const char *entry = needed.items[i], *local = strstr(entry, "symlink://");
        local = local ? local : strstr(entry, "file://");
        add_if_there(&recipe->places, folder, local ? strstr(local, "://") + 3 : entry);
    }
    add_project_folder(job, &recipe->places, "libdeps_dir", ".pio/libdeps", job->environment);
    recipe->own_places = recipe->places.count;
    for (size_t i = 0; i < job->ini.environments.count; i++)
        add_project_folder(job, &recipe->places, "libdeps_dir", ".pio/libdeps",
                           job->ini.environments.items[i] + strlen("env:"));
    add_if_there(&recipe->places, getenv("PLATFORMIO_CORE_DIR"), "lib");
    add_if_there(&recipe->places, getenv("HOME"), ".platformio/lib");
    add_usual_places(&recipe->places, folder);
    for (size_t i = 0; i < needed.count; i++) {
        char *name = dependency_name(needed.items[i]);
        if (!is_built_in(name) && !library_is_installed(&recipe->places, name))
            list_add_once(&recipe->wanted_libraries, name);
        free(name);
    }
    list_free(&extra);
    list_free(&needed);
    list_free(&ignored);
}

static bool add_code(const reading *job, const char *path, epd_error *error) {
    c_project *project = job->project;
    build_recipe *recipe = &project->recipe;
    bool uses_idf = has(job, "framework", "espidf");
    project->uses_arduino = has(job, "framework", "arduino") || !has(job, "framework", "");
    if (!uses_idf && !project->uses_arduino)
        return fail(error, "%s: [%s] must have the framework arduino or espidf", path,
                    job->section);
    project->older_sdk = !uses_idf && !has(job, "platform", "pioarduino");
    char *sources = project_folder(job, "src_dir", "src");
    add_project_folder(job, &recipe->includes, "include_dir", "include", ".");
    add_if_there(&recipe->includes, sources, ".");
    char *sdkconfig = formatted("sdkconfig.%s", job->environment);
    if (sources && uses_idf)
        add_idf_components(project, sources, sdkconfig);
    if (sources && !recipe->sources.count)
        add_sketch_sources(job, sources);
    free(sdkconfig);
    free(sources);
    return recipe->sources.count || recipe->tabs.count ||
           fail(error, "%s: [%s] has no source file in src/", path, job->section);
}

static bool read_project(const arguments *args, const char *path, c_project *project,
                         epd_error *error) {
    reading job = {.project = project};
    bool read = load(&job, error) &&
                choose_environment(&job, arguments_value(args, "environment"), path, error);
    if (read) {
        bool scripted = has(&job, "extra_scripts", "") || has(&job, "build_flags", "!");
        project->note = formatted("environment: %s%s%s", job.environment,
                                  job.ini.environments.count > 1 ? " (see --environment)" : "",
                                  scripted ? ", whose scripts are not run" : "");
        choose_board(&job);
        list_add(&project->recipe.flags, "-DPLATFORMIO=" PLATFORMIO_VERSION);
        add_flags(&job, "build_flags", &project->recipe.flags);
        add_flags(&job, "build_src_flags", &project->recipe.own_flags);
        add_flags(&job, "src_build_flags", &project->recipe.own_flags);
        add_libraries(&job);
        free(project->files);
        project->files = project_folder(&job, "data_dir", "data");
        read = add_code(&job, path, error);
    }
    platformio_ini_free(&job.ini);
    free(job.section);
    return read;
}

static bool is_platformio(const char *path) {
    return folder_has(path, "platformio.ini") || !strcmp(last_name(path), "platformio.ini");
}

static int run_platformio(const arguments *args, const char *path) {
    return c_project_run(args, path, read_project);
}

const project_kind platformio_project = {"platformio.ini", is_platformio, run_platformio};
