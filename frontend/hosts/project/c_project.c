#include "hosts/project/c_project.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/compile/folders.h"
#include "hosts/compile/include_lines.h"
#include "hosts/compile/symbols.h"
#include "hosts/virtual_board/guest_program.h"
#include "registry.h"
#include "support/fail.h"
#include "support/text.h"

static void add_macros(string_list *flags, const char *macros, bool arduino) {
    string_list words = {0};
    list_add_words(&words, macros);
    for (size_t i = 0; i < words.count; i++) {
        const char *macro = words.items[i];
        if (arduino || !strncmp(macro, "CONFIG_", strlen("CONFIG_")) ||
            !strcmp(macro, "ESP_PLATFORM"))
            list_take(flags, formatted("-D%s", macro));
    }
    list_free(&words);
}

static void generate(build_recipe *recipe, const char *name, char *text) {
    list_add(&recipe->generated, name);
    list_take(&recipe->generated, text);
}

static void use_arduino(c_project *project) {
    build_recipe *recipe = &project->recipe;
    const board_model *model = project->board;
    list_add(&recipe->layers, "arduino");
    list_add(&recipe->bundled, "arduino-libraries");
    list_add_words(&recipe->layer_flags, "-DARDUINO=10819 -DARDUINO_ARCH_EPDEMU");
    add_macros(&recipe->flags, model->macros, true);
    /* The card is emulated as files, and not on the SPI bus where that library looks for it. */
    list_add(&recipe->ignored_libraries, "SD");
    generate(recipe, "epdemu_board_pins.h", board_model_header(model));
    generate(recipe, "spi_pins.c",
             formatted("const unsigned char epdemu_spi_pins[] = {%d, %d, %d};\n",
                       board_model_pin(model, "SCK"), board_model_pin(model, "MOSI"),
                       board_model_pin(model, "SS")));
}

/* Arduino as a component of ESP-IDF starts at app_main, if there is one. */
static bool has_app_main(const build_recipe *recipe) {
    bool found = false;
    for (size_t i = 0; i < recipe->sources.count && !found; i++) {
        epd_error left_to_the_compiler;
        char *text = read_text(recipe->sources.items[i], &left_to_the_compiler);
        if (text)
            blank_comments(text, true);
        found = text && text_spells(text, "app_main", true);
        free(text);
    }
    return found;
}

static void use_esp_idf(c_project *project) {
    build_recipe *recipe = &project->recipe;
    if (project->uses_arduino)
        list_add(&recipe->layers, "esp-arduino");
    list_add(&recipe->layers, "esp-idf");
    list_add(&recipe->layer_flags, "-DEPDEMU_ESP");
    list_add_words(&recipe->flags, "-include epdemu_newlib.h");
    if (project->older_sdk)
        list_add(&recipe->flags, "-DEPDEMU_OLDER_SDK");
    if (project->uses_arduino && has_app_main(recipe))
        list_add(&recipe->layer_flags, "-DEPDEMU_APP_MAIN");
    generate(
        recipe, "tick_rate.c",
        duplicate(
            "#include <sdkconfig.h>\nconst unsigned epdemu_tick_rate = CONFIG_FREERTOS_HZ;\n"));
    generate(recipe, "epdemu_project_config.h",
             formatted("%s\n", project->sdkconfig ? project->sdkconfig : ""));
}

static bool defines(const arguments *args, const char *macro) {
    const char *given;
    for (size_t i = 0; (given = arguments_nth(args, "define", i)); i++)
        if (strcspn(given, "=") == strlen(macro) && !strncmp(given, macro, strlen(macro)))
            return true;
    return false;
}

static void fit_recipe_to_board(const arguments *args, c_project *project) {
    const chip_model *chip = chip_of(project->board);
    build_recipe *recipe = &project->recipe;
    recipe->signed_char = chip->family == FAMILY_AVR || defines(args, "ARDUINO_ARCH_AVR");
    add_macros(&recipe->layer_flags, chip->macros, project->uses_arduino);
    if (project->uses_arduino)
        use_arduino(project);
    if (chip->family >= FAMILY_ESP32)
        use_esp_idf(project);
}

static void introduce(const arguments *args, const c_project *project) {
    if (arguments_has(args, "quiet"))
        return;
    if (project->note) {
        text_print_safe(stderr, project->note);
        fputc('\n', stderr);
    }
    char *name = board_model_name(project->board);
    if (chip_of(project->board)->family != FAMILY_PLAIN || project->board_reason)
        fprintf(stderr, "board: %s%s%s\n", name, project->board_reason ? ", " : "",
                project->board_reason ? project->board_reason : "");
    free(name);
}

static bool open_project(const arguments *args, const char *path, c_project *project,
                         c_project_reader *read, epd_error *error) {
#ifdef WITHOUT_ARDUINO
    const bool is_left_out = true;
#else
    const bool is_left_out = false;
#endif
    if (is_left_out)
        return fail(error, "%s: this epdemu was built without Arduino and ESP-IDF", path);
    const char *named = arguments_value(args, "board");
    if (!named && (defines(args, "ESP32") || defines(args, "ARDUINO_ARCH_ESP32")))
        named = "esp32";
    if (!named && (defines(args, "ESP8266") || defines(args, "ARDUINO_ARCH_ESP8266")))
        named = "esp8266";
    if (named && !(project->board = board_model_given(named, error)))
        return false;
    if (!(project->folder = realpath(path, NULL)))
        return fail(error, "%s: %s", path, strerror(errno));
    if (!is_folder(project->folder))
        go_up(project->folder);
    project->recipe.name = path;
    project->recipe.folder = project->folder;
    if (folder_has(project->folder, "data"))
        project->files = formatted("%s/data", project->folder);
    if (!add_named_libraries(args, &project->recipe, error) || !read(args, path, project, error))
        return false;
    return project->uses_arduino || chip_of(project->board)->family == FAMILY_ESP32 ||
           fail(error, "%s: an ESP-IDF project needs one of the ESP32 boards", path);
}

static int build_and_run(const arguments *args, c_project *project) {
    epd_error error;
    introduce(args, project);
    fit_recipe_to_board(args, project);
    char *program = native_build(args, &project->recipe, &error);
    if (!program)
        return complain(&error);
    port_name names[BOARD_PINS];
    pinout pins = board_model_pinout(project->board, names);
    bool is_esp = chip_of(project->board)->family >= FAMILY_ESP32;
    guest_program guest = {.name = project->recipe.name,
                           .noun = project->uses_arduino ? "sketch" : NULL,
                           .pins = &pins,
                           .words = (char *[]){program, NULL},
                           .files = project->files,
                           .inputs_rest_high = is_esp,
                           .is_application = is_esp,
                           .has_battery = is_esp};
    int status = guest_program_run(args, &guest);
    free(program);
    return status;
}

int c_project_run(const arguments *args, const char *path, c_project_reader *read) {
    c_project project = {0};
    epd_error error;
    int status = open_project(args, path, &project, read, &error) ? build_and_run(args, &project)
                                                                  : complain(&error);
    build_recipe_free(&project.recipe);
    free(project.folder);
    free(project.files);
    free(project.sdkconfig);
    free(project.note);
    return status;
}
