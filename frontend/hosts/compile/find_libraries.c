#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/compile/build_state.h"
#include "hosts/compile/folders.h"
#include "hosts/compile/include_lines.h"
#include "hosts/compile/libraries.h"
#include "hosts/compile/object_cache.h"
#include "support/fail.h"

/* The toolchain's own, which no library replaces. C++'s have no ending. */
static bool is_standard(const char *header) {
    static const char names[] =
        " assert.h ctype.h dirent.h endian.h errno.h fcntl.h float.h inttypes.h limits.h locale.h "
        "malloc.h math.h memory.h setjmp.h signal.h stdarg.h stdbool.h stddef.h stdint.h stdio.h "
        "stdlib.h string.h strings.h time.h unistd.h wchar.h ";
    char *spaced = formatted(" %s ", header);
    bool standard = strstr(names, spaced) || !strchr(header, '.') || !strncmp(header, "sys/", 4);
    free(spaced);
    return standard;
}

static char *path_in(const string_list *folders, const char *header, bool any_case) {
    for (size_t i = 0; i < folders->count; i++) {
        char *path = any_case ? find_in_any_case(folders->items[i], header)
                     : folder_has(folders->items[i], header)
                         ? formatted("%s/%s", folders->items[i], header)
                         : NULL;
        if (path)
            return path;
    }
    return NULL;
}

static bool is_in(const string_list *folders, const char *header) {
    char *path = path_in(folders, header, false);
    free(path);
    return path != NULL;
}

char *generated_folder(const build *job, const string_list *files, epd_error *error) {
    char *folder = cache_stem(job->cache, "generated", files);
    for (size_t i = 0; i + 1 < files->count; i += 2) {
        char *path = formatted("%s/%s", folder, files->items[i]);
        bool written = write_if_changed(path, files->items[i + 1], error);
        free(path);
        if (!written) {
            free(folder);
            return NULL;
        }
    }
    return folder;
}

static code_unit *library_at(const build *job, const char *folder) {
    for (size_t i = 0; i < job->library_count; i++)
        if (!strcmp(job->libraries[i]->folder, folder))
            return job->libraries[i];
    return NULL;
}

static code_unit *add_library(build *job, const char *folder, bool is_own) {
    code_unit *library = library_at(job, folder);
    if (library)
        return library;
    library = allocate(1, sizeof *library);
    *library = (code_unit){.folder = duplicate(folder), .is_own = is_own};
    library_add_includes(folder, &library->includes);
    library_add_flags(folder, &library->flags);
    library_add_code(folder, &library->files);
    job->libraries =
        grow(job->libraries, &job->library_capacity, job->library_count + 1, sizeof(code_unit *));
    return job->libraries[job->library_count++] = library;
}

/* One that is in the build already wins, so that there are not two of a library. */
static code_unit *library_for(build *job, const char *header, bool any_case) {
    const build_recipe *recipe = job->recipe;
    bool bundled = is_in(&job->bundled_folders, header);
    for (size_t i = 0; i < job->library_count; i++)
        if ((!bundled || job->libraries[i]->is_own) && is_in(&job->libraries[i]->includes, header))
            return job->libraries[i];
    for (size_t i = 0; i < (bundled ? recipe->own_places : recipe->places.count); i++) {
        char *folder = library_with_header(recipe->places.items[i], header, any_case,
                                           &recipe->ignored_libraries);
        code_unit *library = folder ? add_library(job, folder, i < recipe->own_places) : NULL;
        free(folder);
        if (library)
            return library;
    }
    return NULL;
}

/* Windows and macOS find <arduino.h> and "fonts\big.h", so authors there never notice. */
static char *spelled_otherwise(build *job, code_unit *unit, const string_list *near,
                               const char *header) {
    char *path = path_in(near, header, true);
    path = path ? path : path_in(&job->layer_folders, header, true);
    path = path ? path : path_in(&job->bundled_folders, header, true);
    char *lower = duplicate(header);
    for (char *letter = lower; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    code_unit *library = path || is_standard(lower) ? NULL : library_for(job, header, true);
    if (library) {
        list_add_once(&unit->needs, library->folder);
        path = path_in(&library->includes, header, true);
    }
    char *line = path                 ? formatted("#include \"%s\"\n", path)
                 : is_standard(lower) ? formatted("#include <%s>\n", lower)
                                      : NULL;
    free(path);
    free(lower);
    return line;
}

static bool forward(build *job, code_unit *unit, const char *header, const char *line,
                    epd_error *error) {
    string_list files = {0};
    list_add(&files, header);
    list_add(&files, line);
    char *folder = generated_folder(job, &files, error);
    if (folder)
        list_add_once(&unit->other_cases, folder);
    list_free(&files);
    free(folder);
    return folder != NULL;
}

/* `near` are the folders in which the unit finds its own headers. */
static bool follow(build *job, code_unit *unit, const string_list *near, const char *header,
                   epd_error *error) {
    char *path = path_in(near, header, false);
    char *real = path && unit == &job->project ? realpath(path, NULL) : NULL;
    if (real)
        list_add_once(&unit->files, real);
    free(real);
    free(path);
    if (path || is_standard(header) || is_in(&job->layer_folders, header) || *header == '/')
        return true;
    char *key = formatted("%s/%s", near->items[0], header);
    bool hopeless = list_has(&job->unfound, key), sound = true;
    const code_unit *library = hopeless ? NULL : library_for(job, header, false);
    if (library) {
        list_add_once(&unit->needs, library->folder);
    } else if (!hopeless && !is_in(&job->bundled_folders, header)) {
        char *line = strstr(header, "../") ? NULL : spelled_otherwise(job, unit, near, header);
        sound = line ? forward(job, unit, header, line, error) : list_add_once(&job->unfound, key);
        free(line);
    }
    free(key);
    return sound;
}

static void add_flagged_folders(string_list *folders, const string_list *flags) {
    for (size_t i = 0; i < flags->count; i++)
        if (!strncmp(flags->items[i], "-I", 2))
            list_add(folders, flags->items[i] + 2);
}

static bool scan_file(build *job, code_unit *unit, const char *path, epd_error *error) {
    epd_error left_to_the_compiler;
    char *text = read_text(path, &left_to_the_compiler);
    string_list headers = {0}, near = {0};
    add_included_headers(&headers, text ? text : "", false);
    if (text && strstr(text, "portOutputRegister"))
        list_add(&job->port_writers, path);
    list_add(&near, path);
    go_up(near.items[0]);
    list_add_all(&near, &unit->includes);
    add_flagged_folders(&near, &unit->flags);
    add_flagged_folders(&near, &job->recipe->flags);
    if (unit == &job->project)
        list_add(&near, unit->folder);
    bool sound = true;
    for (size_t i = 0; i < headers.count && sound; i++)
        sound = follow(job, unit, &near, headers.items[i], error);
    list_free(&headers);
    list_free(&near);
    free(text);
    return sound;
}

static bool scan_unit(build *job, code_unit *unit, epd_error *error) {
    for (size_t i = 0; i < unit->files.count; i++)
        if (!scan_file(job, unit, unit->files.items[i], error))
            return false;
    return true;
}

static bool scan_libraries_from(build *job, size_t first, epd_error *error) {
    for (size_t i = first; i < job->library_count; i++)
        if (!scan_unit(job, job->libraries[i], error))
            return false;
    return true;
}

bool find_libraries(build *job, epd_error *error) {
    const build_recipe *recipe = job->recipe;
    code_unit *project = &job->project;
    project->folder = duplicate(recipe->folder);
    list_add_all(&project->includes, &recipe->includes);
    list_add_all(&project->flags, &recipe->own_flags);
    list_add_all(&project->files, &recipe->tabs);
    list_add_all(&project->files, &recipe->sources);
    list_add_all(&project->files, &recipe->spare_sources);
    return scan_unit(job, project, error) && scan_libraries_from(job, 0, error);
}

bool add_library_for(build *job, const char *header) {
    size_t known = job->library_count;
    const code_unit *library = library_for(job, header, false);
    if (!library)
        return false;
    bool is_new = list_add_once(&job->project.needs, library->folder);
    for (size_t i = 0; i < known; i++)
        is_new |= list_add_once(&job->libraries[i]->needs, library->folder);
    epd_error ignored;
    return is_new && scan_libraries_from(job, known, &ignored);
}

static void add_needs(const build *job, const code_unit *unit, string_list *folders) {
    for (size_t i = 0; i < unit->needs.count; i++)
        if (list_add_once(folders, unit->needs.items[i]))
            add_needs(job, library_at(job, unit->needs.items[i]), folders);
}

static void add_library_flags(const build *job, const string_list *folders, bool own,
                              string_list *command) {
    for (size_t i = 0; i < folders->count; i++) {
        const code_unit *library = library_at(job, folders->items[i]);
        if (library->is_own != own)
            continue;
        list_add_each(command, "-I", &library->includes);
        list_add_all(command, &library->flags);
        list_add_each(command, "-idirafter", &library->other_cases);
    }
}

/* A library sees only what it needs, so that its objects serve other projects too. */
void add_unit_flags(const build *job, const code_unit *unit, string_list *command) {
    bool is_project = unit == &job->project;
    string_list folders = {0};
    if (unit && !is_project)
        list_add(&folders, unit->folder);
    if (unit) {
        add_needs(job, unit, &folders);
        list_add_all(command, &job->recipe->flags);
        list_add_all(command, &job->defines);
    }
    if (unit && job->generated)
        list_take(command, formatted("-I%s", job->generated));
    if (is_project) {
        list_add_all(command, &job->project.flags);
        list_take(command, formatted("-iquote%s", job->project.folder));
        list_add_each(command, "-I", &job->project.includes);
    }
    list_add_each(command, "-I", &job->layer_folders);
    add_library_flags(job, &folders, true, command);
    list_add_each(command, "-I", &job->bundled_folders);
    add_library_flags(job, &folders, false, command);
    size_t size = strlen(job->project.folder);
    if (is_project) {
        list_take(command, formatted("-idirafter%s", job->project.folder));
        list_add_each(command, "-idirafter", &job->project.other_cases);
    } else if (unit && !strncmp(unit->folder, job->project.folder, size) &&
               !strncmp(unit->folder + size, "/lib/", strlen("/lib/"))) {
        list_add_each(command, "-idirafter", &job->project.includes);
    }
    list_free(&folders);
}
