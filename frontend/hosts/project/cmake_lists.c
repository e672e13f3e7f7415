#include "hosts/project/cmake_lists.h"

#include <ctype.h>
#include <fnmatch.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/compile/folders.h"
#include "support/fail.h"

enum { DEEPEST_IF = 32, LONGEST_VALUE = 1 << 20 };

typedef enum { BRANCH_RUNS, BRANCH_SOUGHT, BRANCH_PASSED } branch_state;

typedef struct {
    const char *folder;
    cmake_variables *variables;
    branch_state branches[DEEPEST_IF]; /* the first stands for the file */
    int depth;
} script;

void cmake_set(cmake_variables *variables, const char *name, const char *value) {
    list_add(&variables->names, name);
    list_add(&variables->values, strlen(value) < LONGEST_VALUE ? value : "");
}

const char *cmake_get(const cmake_variables *variables, const char *name) {
    for (size_t i = variables->names.count; i-- > 0;)
        if (!strcmp(variables->names.items[i], name))
            return variables->values.items[i];
    return "";
}

void cmake_variables_free(cmake_variables *variables) {
    list_free(&variables->names);
    list_free(&variables->values);
}

void cmake_add_items(string_list *items, const char *value) {
    for (value += strspn(value, ";"); *value; value += strspn(value, ";")) {
        list_take(items, formatted("%.*s", (int)strcspn(value, ";"), value));
        value += strcspn(value, ";");
    }
}

static void add_expanded(const script *run, string_list *words, const char *text, size_t size) {
    char *word = formatted("%.*s", (int)size, text);
    for (char *start = word, *end; (start = strstr(start, "${")) && (end = strchr(start, '}'));) {
        *start = *end = '\0';
        const char *value = cmake_get(run->variables, start + 2);
        char *longer = formatted("%s%s%s", word, value, end + 1);
        start = longer + strlen(word) + strlen(value);
        free(word);
        word = longer;
    }
    char *to = word;
    for (const char *from = word; *from; from++)
        *to++ = *(from += *from == '\\' && from[1]);
    *to = '\0';
    cmake_add_items(words, word);
    free(word);
}

static const char *skip_gaps(const char *at) {
    while (*(at += strspn(at, " \t\r\n")) == '#')
        at =
            !strncmp(at, "#[[", 3) && strstr(at, "]]") ? strstr(at, "]]") + 2 : strchrnul(at, '\n');
    return at;
}

/* From after the opening bracket to after the closing one. */
static const char *read_words(const script *run, const char *at, string_list *words) {
    for (int depth = 1; depth && *(at = skip_gaps(at));) {
        if (*at == '(' || *at == ')') {
            depth += *at++ == '(' ? 1 : -1;
            continue;
        }
        bool quoted = *at == '"';
        const char *start = at += quoted;
        while (*at && !strchr(quoted ? "\"" : " \t\r\n()", *at))
            at += *at == '\\' && at[1] ? 2 : 1;
        add_expanded(run, words, start, (size_t)(at - start));
        at += quoted && *at;
    }
    return at;
}

static void set_list(const script *run, const char *name, const char *start, char *const *items) {
    char *value = duplicate(start);
    for (; *items && strcmp(*items, "CACHE") != 0 && strcmp(*items, "PARENT_SCOPE") != 0; items++) {
        char *longer = formatted("%s%s%s", value, *value ? ";" : "", *items);
        free(value);
        value = longer;
    }
    cmake_set(run->variables, name, value);
    free(value);
}

static void remove_items(const script *run, const char *name, const string_list *unwanted) {
    string_list all = {0}, kept = {0};
    cmake_add_items(&all, cmake_get(run->variables, name));
    for (size_t i = 0; i < all.count; i++)
        if (!list_has(unwanted, all.items[i]))
            list_add(&kept, all.items[i]);
    list_add(&kept, "");
    set_list(run, name, "", kept.items);
    list_free(&all);
    list_free(&kept);
}

static bool any_file(const char *path) {
    return path != NULL;
}

static void add_globbed(const script *run, string_list *files, const char *pattern, bool deep) {
    char *whole = *pattern == '/' ? duplicate(pattern) : formatted("%s/%s", run->folder, pattern);
    char *name = duplicate(last_name(whole));
    go_up(whole);
    glob_t folders = {0};
    glob(whole, 0, NULL, &folders);
    string_list all = {0};
    for (size_t i = 0; i < folders.gl_pathc; i++)
        add_files(&all, folders.gl_pathv[i], deep ? ALL_LEVELS : 0, any_file);
    for (size_t i = 0; i < all.count; i++)
        if (fnmatch(name, last_name(all.items[i]), 0) == 0)
            list_add(files, all.items[i]);
    list_free(&all);
    globfree(&folders);
    free(name);
    free(whole);
}

static void set_globbed(const script *run, const char *name, char *const *patterns, bool deep) {
    string_list files = {0};
    for (; *patterns; patterns++)
        if (!strcmp(*patterns, "RELATIVE") && patterns[1])
            patterns++;
        else
            add_globbed(run, &files, *patterns, deep);
    list_add(&files, "");
    set_list(run, name, "", files.items);
    list_free(&files);
}

static void add_folder_sources(const script *run, const char *name, const char *folder) {
    string_list files = {0};
    char *pattern = formatted("%s/*.c*", folder);
    add_globbed(run, &files, pattern, false);
    list_add(&files, "");
    set_list(run, name, cmake_get(run->variables, name), files.items);
    list_free(&files);
    free(pattern);
}

static bool is_true(const char *value) {
    return *value && !strstr(" 0 n N OFF off FALSE false NO ", value);
}

static const char *operand(const script *run, const char *word) {
    return *cmake_get(run->variables, word) ? cmake_get(run->variables, word) : word;
}

static bool asks_if_set(const char *word) {
    return !strcmp(word, "DEFINED") || !strcmp(word, "TARGET") || !strcmp(word, "COMMAND") ||
           !strcmp(word, "POLICY");
}

/* From left to right. A comparison that we do not know holds if it asks for something newer. */
static bool holds(const script *run, const string_list *words) {
    bool result = true, either = false, inverted = false;
    for (size_t i = 0; i < words->count && words->items[i]; i++) {
        const char *word = words->items[i], *next = words->items[i + 1];
        bool is_or = !strcmp(word, "OR"), is_not = !strcmp(word, "NOT");
        if (is_or || is_not || !strcmp(word, "AND") || asks_if_set(word)) {
            either |= is_or;
            inverted ^= is_not;
            continue;
        }
        bool term = is_true(cmake_get(run->variables, word)) || !strcmp(word, "y") ||
                    !strcmp(word, "1") || !strcmp(word, "TRUE");
        if (next && !strcmp(word, "EXISTS")) {
            term = folder_has(*next == '/' ? "" : run->folder, words->items[++i]);
        } else if (next && i + 2 < words->count && strcmp(next, "AND") != 0 &&
                   strcmp(next, "OR") != 0) {
            term = strstr(next, "GREATER") ||
                   !strcmp(operand(run, word), operand(run, words->items[i + 2]));
            i += 2;
        }
        result = either ? result || term != inverted : result && term != inverted;
        either = inverted = false;
    }
    return result && words->count;
}

/* Returns whether the command was one of `if` and its kin. A function is never called. */
static bool follow_branches(script *run, const char *name, const string_list *words) {
    branch_state *state = &run->branches[run->depth];
    bool defines = !strcmp(name, "function") || !strcmp(name, "macro");
    if ((defines || !strcmp(name, "if")) && run->depth + 1 < DEEPEST_IF) {
        run->depth++;
        state[1] = defines || *state != BRANCH_RUNS ? BRANCH_PASSED
                   : holds(run, words)              ? BRANCH_RUNS
                                                    : BRANCH_SOUGHT;
    } else if (run->depth && (!strcmp(name, "else") || !strcmp(name, "elseif"))) {
        bool taken = !strcmp(name, "else") || holds(run, words);
        *state = *state != BRANCH_SOUGHT ? BRANCH_PASSED : taken ? BRANCH_RUNS : BRANCH_SOUGHT;
    } else if (run->depth && (!strcmp(name, "endif") || !strcmp(name, "endfunction") ||
                              !strcmp(name, "endmacro"))) {
        run->depth--;
    } else {
        return false;
    }
    return true;
}

static bool obey(const script *run, const char *name, const string_list *words) {
    char *const *word = words->items;
    if (words->count < (strcmp(name, "set") ? 2 : 1))
        return false;
    if (!strcmp(name, "set"))
        set_list(run, word[0], "", word + 1);
    else if (!strcmp(name, "list") && !strcmp(word[0], "APPEND"))
        set_list(run, word[1], cmake_get(run->variables, word[1]), word + 2);
    else if (!strcmp(name, "list") && !strcmp(word[0], "REMOVE_ITEM"))
        remove_items(run, word[1], words);
    else if (!strcmp(name, "file") && !strncmp(word[0], "GLOB", strlen("GLOB")))
        set_globbed(run, word[1], word + 2, !strcmp(word[0], "GLOB_RECURSE"));
    else if (!strcmp(name, "get_filename_component") &&
             (list_has(words, "ABSOLUTE") || list_has(words, "REALPATH")))
        cmake_set(run->variables, word[0], word[1]);
    else if (!strcmp(name, "aux_source_directory"))
        add_folder_sources(run, word[1], word[0]);
    else
        return false;
    return true;
}

void cmake_run(const char *text, const char *folder, cmake_variables *variables,
               cmake_handler *handle, void *context) {
    static const char *const here[] = {"CMAKE_CURRENT_LIST_DIR", "CMAKE_CURRENT_SOURCE_DIR",
                                       "COMPONENT_DIR", "COMPONENT_PATH"};
    for (size_t i = 0; i < sizeof here / sizeof *here; i++)
        cmake_set(variables, here[i], folder);
    script run = {.folder = folder, .variables = variables};
    for (const char *at = text; *(at = skip_gaps(at));) {
        size_t size = strcspn(at, "( \t\r\n");
        char *name = formatted("%.*s", (int)size, at);
        for (char *letter = name; *letter; letter++)
            *letter = (char)tolower((unsigned char)*letter);
        string_list words = {0};
        at = skip_gaps(at + size);
        if (*at == '(')
            at = read_words(&run, at + 1, &words);
        if (!follow_branches(&run, name, &words) && run.branches[run.depth] == BRANCH_RUNS &&
            !obey(&run, name, &words))
            handle(context, name, &words);
        list_free(&words);
        free(name);
    }
}
