#include "hosts/pico/pico_project.h"

#include <stdlib.h>
#include <string.h>

#include "hosts/compile/folders.h"
#include "hosts/compile/native_build.h"
#include "hosts/live/pico_boards.h"
#include "hosts/pico/cmake_targets.h"
#include "hosts/virtual_board/guest_program.h"
#include "support/fail.h"
#include "support/text.h"

enum { LEVELS_SEARCHED = 5 };

static bool lists_mention(const char *folder, const char *word) {
    char *text = read_text_in(folder, "CMakeLists.txt");
    bool found = text && strstr(text, word);
    free(text);
    return found;
}

/* `path` is the project, one of its folders with a CMakeLists.txt, or one of its sources. */
static char *top_folder_of(const char *path) {
    bool names_part = is_folder(path) ? folder_has(path, "CMakeLists.txt") : is_source(path);
    char *folder = names_part ? realpath(path, NULL) : NULL;
    for (int level = 0; folder && level < LEVELS_SEARCHED; level++) {
        if (lists_mention(folder, "pico_sdk_init"))
            return folder;
        go_up(folder);
    }
    free(folder);
    return names_part && lists_mention(path, "pico_stdlib") ? realpath(path, NULL) : NULL;
}

static bool recognises(const char *path) {
    char *top = top_folder_of(path);
    bool found = top != NULL;
    free(top);
    return found;
}

static bool lies_in(const cmake_target *target, const char *path) {
    size_t length = strlen(path);
    return list_has(&target->sources, path) ||
           (!strncmp(target->folder, path, length) && strchr("/", target->folder[length]));
}

static const cmake_target *choose_program(const arguments *args, const cmake_tree *tree,
                                          const char *given) {
    char *path = realpath(given, NULL);
    const cmake_target *chosen = NULL;
    size_t count = 0;
    for (const cmake_target *each = tree->targets; path && each < tree->targets + tree->count;
         each++)
        if (each->kind == TARGET_PROGRAM && lies_in(each, path) && count++ == 0)
            chosen = each;
    free(path);
    if (count > 1 && !arguments_has(args, "quiet")) {
        fputs("program: ", stderr);
        text_print_safe(stderr, chosen->name);
        fprintf(stderr, ", the first of %zu; name a source file of another to run that\n", count);
    }
    return chosen;
}

static void add_new(string_list *list, const string_list *more, bool (*wanted)(const char *)) {
    for (size_t i = 0; i < more->count; i++)
        if (!list_has(list, more->items[i]) && (!wanted || wanted(more->items[i])))
            list_add(list, more->items[i]);
}

/* All of it is built with the folders and macros of every target that the program links. */
static void add_targets(const cmake_tree *tree, const cmake_target *program, build_recipe *recipe) {
    string_list linked = {0};
    list_add(&linked, program->name);
    add_new(&linked, &tree->everywhere.links, NULL);
    for (size_t i = 0; i < linked.count; i++) {
        const cmake_target *target = cmake_target_named(tree, linked.items[i]);
        if (!target)
            continue;
        add_new(&linked, &target->links, NULL);
        add_new(target->kind == TARGET_ARCHIVE ? &recipe->spare_sources : &recipe->sources,
                &target->sources, is_source);
        add_new(&recipe->includes, &target->includes, NULL);
        add_new(&recipe->flags, &target->defines, NULL);
    }
    add_new(&recipe->includes, &tree->everywhere.includes, NULL);
    add_new(&recipe->flags, &tree->everywhere.defines, NULL);
    list_free(&linked);
}

/* Other makers' boards are taken as a plain Pico, or a Pico 2 by their platform. */
static const char *board_of(const cmake_tree *tree) {
    const char *board = pico_board_named(cmake_get(&tree->variables, "PICO_BOARD"));
    bool is_second = strstr(cmake_get(&tree->variables, "PICO_PLATFORM"), "rp2350") != NULL;
    return board ? board : is_second ? "pico2" : "pico";
}

static char *build(const arguments *args, const char *path, const char *top, epd_error *error) {
    const char *given = arguments_value(args, "board");
    const char *board = given ? pico_board_named(given) : NULL;
    if (given && !board) {
        fail(error, "--board %s: a Pico SDK project runs as " PICO_BOARD_NAMES, given);
        return NULL;
    }
    cmake_tree tree = {0};
    cmake_set(&tree.variables, "PICO_ON_DEVICE", "1");
    cmake_tree_read(&tree, top);
    board = board ? board : board_of(&tree);
    const cmake_target *target = choose_program(args, &tree, path);
    build_recipe recipe = {.name = path, .folder = top};
    char *program = NULL;
    if (!target) {
        fail(error, "%s: %s/CMakeLists.txt has no add_executable for it", path, top);
    } else if (add_named_libraries(args, &recipe, error)) {
        if (!arguments_has(args, "quiet"))
            fprintf(stderr, "board: %s\n", board);
        add_targets(&tree, target, &recipe);
        list_add(&recipe.layers, "pico");
        list_add(&recipe.layer_flags, strchr(board, '2') ? "-DPICO_RP2350=1" : "-DPICO_RP2040=1");
        if (strchr(board, 'w'))
            list_add(&recipe.flags, "-DPICO_CYW43_SUPPORTED=1");
        program = native_build(args, &recipe, error);
    }
    build_recipe_free(&recipe);
    cmake_tree_free(&tree);
    return program;
}

static int run(const arguments *args, const char *path) {
    epd_error error;
    char *top = top_folder_of(path);
    fail(&error, "%s: this is no Pico SDK project", path);
    char *program = top ? build(args, path, top, &error) : NULL;
    free(top);
    if (!program)
        return complain(&error);
    guest_program guest = {
        .name = path, .pins = &pico_pins, .words = (char *[]){program, NULL}, .has_battery = true};
    int status = guest_program_run(args, &guest);
    free(program);
    return status;
}

const project_kind pico_project = {"a Pico SDK's CMakeLists.txt", recognises, run};
