/* An ESP-IDF project: its main component, the others that it brings, and its settings. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/compile/folders.h"
#include "hosts/compile/object_cache.h"
#include "hosts/project/c_project.h"
#include "hosts/project/sdkconfig.h"
#include "support/fail.h"

/* Components that reach far below the API, and that our layers stand in for. */
static const char replaced_components[] =
    " arduino arduino-esp32 littlefs esp_littlefs mdns cjson mqtt led_strip "
    "protocol_examples_common ";

typedef struct {
    c_project *project;
    cmake_variables variables; /* the settings, and then the scripts' own */
    const char *folder;        /* of the component in hand */
    bool is_main, registered;
} reading;

static void add_path(const reading *job, string_list *list, const char *path) {
    add_if_there(list, job->folder, path);
}

static void add_component_sources(const reading *job, const string_list *files,
                                  const string_list *excluded) {
    build_recipe *recipe = &job->project->recipe;
    for (size_t i = 0; i < files->count; i++)
        if (is_source(files->items[i]) && !list_has(excluded, files->items[i]))
            list_add_once(job->is_main ? &recipe->sources : &recipe->spare_sources,
                          files->items[i]);
}

static void add_folder_sources(const reading *job, string_list *files, const char *path) {
    string_list folder = {0};
    add_path(job, &folder, path);
    if (folder.count)
        add_sources(files, folder.items[0], 0);
    list_free(&folder);
}

/* A file becomes the symbols _binary_NAME_start and _end, with a zero at the end if it is text. */
static void embed(reading *job, const char *path, bool is_text) {
    string_list file = {0};
    add_path(job, &file, path);
    char *name = duplicate(last_name(path));
    for (char *letter = name; *letter; letter++)
        *letter = isalnum((unsigned char)*letter) ? *letter : '_';
    if (file.count && !strpbrk(file.items[0], "\"\\\n")) {
        char *stamp = fingerprint(&file, NULL);
        list_take(&job->project->recipe.generated, formatted("embedded_%s.c", name));
        list_take(&job->project->recipe.generated,
                  formatted("/* %s */\n__asm__(\".section .rodata\\n.balign 4\\n"
                            ".global _binary_%s_start, _binary_%s_end\\n_binary_%s_start:\\n"
                            ".incbin \\\"%s\\\"\\n%s_binary_%s_end:\\n.text\");\n",
                            stamp ? stamp : "", name, name, name, file.items[0],
                            is_text ? ".byte 0\\n" : "", name));
        free(stamp);
    }
    free(name);
    list_free(&file);
}

static bool is_keyword(const char *word) {
    static const char keywords[] =
        " SRCS SRC_DIRS EXCLUDE_SRCS INCLUDE_DIRS PRIV_INCLUDE_DIRS REQUIRES PRIV_REQUIRES "
        "LDFRAGMENTS REQUIRED_IDF_TARGETS EMBED_FILES EMBED_TXTFILES KCONFIG KCONFIG_PROJBUILD "
        "WHOLE_ARCHIVE ";
    char *spaced = formatted(" %s ", word);
    bool found = strstr(keywords, spaced);
    free(spaced);
    return found;
}

static void register_component(reading *job, const string_list *words) {
    string_list files = {0}, excluded = {0};
    const char *keyword = "";
    for (size_t i = 0; i < words->count; i++) {
        const char *word = words->items[i];
        if (is_keyword(word))
            keyword = word;
        else if (!strcmp(keyword, "SRCS") || !strcmp(keyword, "EXCLUDE_SRCS"))
            add_path(job, *keyword == 'S' ? &files : &excluded, word);
        else if (!strcmp(keyword, "SRC_DIRS"))
            add_folder_sources(job, &files, word);
        else if (strstr(keyword, "INCLUDE_DIRS"))
            add_path(job, &job->project->recipe.includes, word);
        else if (!strncmp(keyword, "EMBED_", strlen("EMBED_")))
            embed(job, word, !strcmp(keyword, "EMBED_TXTFILES"));
    }
    add_component_sources(job, &files, &excluded);
    job->registered |= files.count > 0;
    list_free(&files);
    list_free(&excluded);
}

/* The older form keeps the same lists in variables. */
static void register_from_variables(reading *job) {
    static const char *const forms[][2] = {{"COMPONENT_SRCS", "SRCS"},
                                           {"COMPONENT_SRCDIRS", "SRC_DIRS"},
                                           {"COMPONENT_ADD_INCLUDEDIRS", "INCLUDE_DIRS"},
                                           {"COMPONENT_PRIV_INCLUDEDIRS", "INCLUDE_DIRS"},
                                           {"COMPONENT_EMBED_FILES", "EMBED_FILES"},
                                           {"COMPONENT_EMBED_TXTFILES", "EMBED_TXTFILES"}};
    string_list words = {0}, items = {0};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        list_add(&items, forms[i][1]);
        cmake_add_items(&items, cmake_get(&job->variables, forms[i][0]));
        cmake_set(&job->variables, forms[i][0], "");
    }
    for (size_t i = 0; i < items.count; i++)
        list_add_words(&words, items.items[i]);
    register_component(job, &words);
    list_free(&words);
    list_free(&items);
}

static void add_definitions(const reading *job, const string_list *words, bool bare) {
    for (size_t i = 0; i < words->count; i++) {
        const char *word = words->items[i];
        if (!strncmp(word, "-D", 2))
            list_add(&job->project->recipe.flags, word);
        else if (bare && isupper((unsigned char)*word) && !strstr("PUBLIC PRIVATE INTERFACE", word))
            list_take(&job->project->recipe.flags, formatted("-D%s", word));
    }
}

static void use_as_files(const reading *job, const char *path) {
    string_list folder = {0};
    add_path(job, &folder, path);
    if (folder.count) {
        free(job->project->files);
        job->project->files = duplicate(folder.items[0]);
    }
    list_free(&folder);
}

static void handle_command(void *context, const char *name, const string_list *words) {
    reading *job = context;
    if (!strcmp(name, "idf_component_register"))
        register_component(job, words);
    else if (!strcmp(name, "register_component"))
        register_from_variables(job);
    else if (strstr(name, "_definitions") || strstr(name, "compile_options"))
        add_definitions(job, words, strstr(name, "compile_definitions"));
    else if (!strcmp(name, "target_add_binary_data") && words->count >= 2)
        embed(job, words->items[words->count - 2], list_has(words, "TEXT"));
    else if (strstr(name, "_create_") && strstr(name, "_image") && words->count >= 2)
        use_as_files(job, words->items[1]);
    for (size_t i = 0; strstr(name, "include_directories") && i < words->count; i++)
        add_path(job, &job->project->recipe.includes, words->items[i]);
}

static void run_script(reading *job, const char *folder) {
    char *text = read_text_in(folder, "CMakeLists.txt");
    job->folder = folder;
    job->registered = false;
    cmake_run(text ? text : "", folder, &job->variables, handle_command, job);
    free(text);
}

/* Where the script is beyond us, all the component's sources are offered to the linker. */
static void add_component(reading *job, const char *folder) {
    run_script(job, folder);
    if (job->is_main || !job->registered)
        add_path(job, &job->project->recipe.includes, ".");
    if (job->registered)
        return;
    string_list files = {0};
    add_sources(&files, folder, ALL_LEVELS);
    add_component_sources(job, &files, &(string_list){0});
    add_path(job, &job->project->recipe.includes, "include");
    add_path(job, &job->project->recipe.includes, "src");
    list_free(&files);
}

static bool is_replaced(const char *name) {
    char *spaced = formatted(" %s ", strstr(name, "__") ? strstr(name, "__") + 2 : name);
    bool found = strstr(replaced_components, spaced);
    free(spaced);
    return found;
}

/* idf_component.yml has lines such as "owner/name: ^1.0", after which "path: ../x" may follow. */
static void read_dependencies(c_project *project, const char *main_folder, string_list *places) {
    string_list *wanted = &project->recipe.wanted_libraries;
    char *text = read_text_in(main_folder, "idf_component.yml"), *rest = text;
    for (char *line; (line = strsep(&rest, "\r\n"));) {
        line += strspn(line, " \"'");
        char *name = strsep(&line, ":\"'#");
        const char *slash = strchr(name, '/');
        if (line && (!strcmp(name, "path") || !strcmp(name, "override_path"))) {
            line += strspn(line, " \"'");
            add_if_there(places, main_folder, strsep(&line, "\"'#"));
        }
        if (!slash)
            continue;
        char *folder =
            formatted("managed_components/%.*s__%s", (int)(slash - name), name, slash + 1);
        project->uses_arduino |= !strcmp(slash, "/arduino-esp32");
        if (!folder_has(project->folder, folder) && !is_replaced(slash + 1))
            list_add_once(wanted, name);
        free(folder);
    }
    free(text);
}

static string_list find_components(reading *job, const char *main_folder) {
    string_list places = {0}, components = {0};
    cmake_add_items(&places, "components;managed_components");
    cmake_add_items(&places, cmake_get(&job->variables, "EXTRA_COMPONENT_DIRS"));
    read_dependencies(job->project, main_folder, &places);
    for (size_t i = 0; i < places.count; i++) {
        string_list place = {0};
        add_if_there(&place, job->project->folder, places.items[i]);
        bool is_one = place.count && folder_has(place.items[0], "CMakeLists.txt");
        string_list entries =
            place.count && !is_one ? folder_entries(place.items[0]) : (string_list){0};
        const string_list *found = is_one ? &place : &entries;
        for (size_t j = 0; j < found->count; j++) {
            const char *folder = found->items[j];
            job->project->uses_arduino |=
                is_replaced(last_name(folder)) && strstr(last_name(folder), "arduino");
            if ((folder_has(folder, "CMakeLists.txt") || folder_has(folder, "component.mk")) &&
                !is_replaced(last_name(folder)) && strcmp(folder, main_folder) != 0)
                list_add_once(&components, folder);
        }
        list_free(&entries);
        list_free(&place);
    }
    list_free(&places);
    return components;
}

static void read_with(reading *job, const char *folder, const char *name,
                      void (*add)(cmake_variables *, const char *)) {
    char *text = name ? read_text_in(folder, name) : NULL;
    if (text)
        add(&job->variables, text);
    free(text);
}

static void choose_chip(reading *job) {
    c_project *project = job->project;
    const char *target = cmake_get(&job->variables, "CONFIG_IDF_TARGET");
    if (!project->board) {
        project->board_reason = *target ? "from sdkconfig" : "as ESP-IDF assumes (see --board)";
        project->board = board_model_named(target);
        project->board = project->board ? project->board : board_model_named("esp32");
    }
    const char *chip = chip_of(project->board)->name;
    char *flag = formatted("CONFIG_IDF_TARGET_%s", chip);
    char *defaults = formatted("sdkconfig.defaults.%s", chip);
    for (char *letter = flag; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    cmake_set(&job->variables, flag, "y");
    cmake_set(&job->variables, "IDF_TARGET", chip);
    read_with(job, project->folder, defaults, sdkconfig_add);
    free(defaults);
    free(flag);
}

void add_idf_components(c_project *project, const char *main_folder, const char *sdkconfig) {
    reading job = {.project = project};
    read_with(&job, project->folder, sdkconfig, sdkconfig_add);
    read_with(&job, project->folder, "sdkconfig", sdkconfig_add);
    read_with(&job, project->folder, "sdkconfig.defaults", sdkconfig_add);
    choose_chip(&job);
    cmake_set(&job.variables, "ESP_PLATFORM", "1");
    cmake_set(&job.variables, "CMAKE_SOURCE_DIR", project->folder);
    cmake_set(&job.variables, "PROJECT_DIR", project->folder);
    run_script(&job, project->folder);
    string_list components = {0}, others = find_components(&job, main_folder);
    list_add(&components, main_folder);
    list_add_all(&components, &others);
    for (size_t i = 0; i < components.count; i++) {
        read_with(&job, components.items[i], "Kconfig.projbuild", sdkconfig_add_defaults);
        read_with(&job, components.items[i], "Kconfig", sdkconfig_add_defaults);
    }
    project->sdkconfig = sdkconfig_macros(&job.variables);
    for (size_t i = 0; i < components.count; i++) {
        job.is_main = i == 0;
        add_component(&job, components.items[i]);
    }
    list_add(&project->recipe.cxx_flags, "-std=gnu++2a");
    list_free(&components);
    list_free(&others);
    cmake_variables_free(&job.variables);
}

static bool read_project(const arguments *args, const char *path, c_project *project,
                         epd_error *error) {
    (void)args;
    char *main_folder =
        formatted("%s/%s", project->folder, folder_has(project->folder, "main") ? "main" : "src");
    add_idf_components(project, main_folder, NULL);
    free(main_folder);
    return project->recipe.sources.count || project->recipe.spare_sources.count ||
           fail(error, "%s: no component has a source file; app_main is usually in main/", path);
}

static bool is_esp_idf(const char *path) {
    char *script = read_text_in(path, "CMakeLists.txt"), *older = read_text_in(path, "Makefile");
    bool found = (script && strstr(script, "IDF_PATH")) || (older && strstr(older, "IDF_PATH"));
    free(script);
    free(older);
    return found;
}

static int run_esp_idf(const arguments *args, const char *path) {
    return c_project_run(args, path, read_project);
}

const project_kind esp_idf_project = {"a CMakeLists.txt for ESP-IDF", is_esp_idf, run_esp_idf};
