#include "hosts/compile/object_cache.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "hosts/compile/folders.h"
#include "hosts/compile/tool.h"
#include "support/fail.h"
#include "support/output_file.h"

#define HASH_START UINT64_C(0xcbf29ce484222325) /* FNV-1a */
#define HASH_PRIME UINT64_C(0x100000001b3)

enum { MOST_AT_ONCE = 32 };

typedef struct {
    tool compiler;
    const compilation *job;
    struct timespec started;
} slot;

typedef struct {
    slot slots[MOST_AT_ONCE];
    int busy;
    char *complaint; /* the first */
} pool;

static uint64_t mix(uint64_t hash, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * HASH_PRIME;
    return hash;
}

char *cache_stem(const char *cache, const char *name, const string_list *words) {
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < words->count; i++)
        hash = mix(hash, words->items[i], strlen(words->items[i]) + 1);
    return formatted("%s/%.40s-%016" PRIx64, cache, name, hash);
}

static const char *source_of(const string_list *command) {
    return command->items[command->count - 1];
}

void compilations_add(compilation_list *list, const char *cache, string_list command) {
    list->items = grow(list->items, &list->capacity, list->count + 1, sizeof *list->items);
    char *stem = cache_stem(cache, last_name(source_of(&command)), &command);
    list->items[list->count++] = (compilation){command, stem};
}

void compilations_free(compilation_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        list_free(&list->items[i].command);
        free(list->items[i].stem);
    }
    free(list->items);
    *list = (compilation_list){0};
}

static char *read_beside(const char *stem, const char *ending) {
    char *path = formatted("%s%s", stem, ending);
    epd_error absent;
    char *text = read_text(path, &absent);
    free(path);
    return text;
}

/* The files after the colon of a make rule, with its escapes undone in place. */
static void add_prerequisites(string_list *files, char *rule) {
    char *from = strchr(rule, ':');
    while (from && *from && *++from) {
        char *start = from, *to = from;
        for (; *from && !strchr(" \n", *from); from++) {
            bool escaped = (*from == '\\' && from[1] && strchr(" #", from[1])) ||
                           (*from == '$' && from[1] == '$');
            from += escaped;
            *to++ = *from;
        }
        if (to > start && !(to == start + 1 && *start == '\\'))
            list_take(files, formatted("%.*s", (int)(to - start), start));
    }
}

static bool is_after(struct timespec a, struct timespec b) {
    return a.tv_sec != b.tv_sec ? a.tv_sec > b.tv_sec : a.tv_nsec > b.tv_nsec;
}

void add_dependencies(string_list *files, const char *stem) {
    char *rule = read_beside(stem, ".d");
    if (rule)
        add_prerequisites(files, rule);
    free(rule);
}

/* A picture that a run leaves in a project's folder changes nothing. */
static uint64_t mix_names(uint64_t hash, const char *folder) {
    string_list entries = folder_entries(folder);
    for (size_t i = 0; i < entries.count; i++) {
        const char *path = entries.items[i];
        if (is_source(path) || is_header(path) || is_folder(path))
            hash = mix(hash, path, strlen(path) + 1);
    }
    list_free(&entries);
    return hash;
}

char *fingerprint(const string_list *paths, const struct timespec *started) {
    uint64_t hash = HASH_START;
    for (size_t i = 0; i < paths->count; i++) {
        struct stat status;
        if (stat(paths->items[i], &status) != 0)
            return NULL;
        if (S_ISDIR(status.st_mode)) {
            hash = mix_names(hash, paths->items[i]);
            continue;
        }
        if (i > 0 && started && is_after(status.st_ctim, *started))
            return NULL;
        hash = mix(hash, &status.st_size, sizeof status.st_size);
        hash = mix(hash, &status.st_mtim.tv_sec, sizeof status.st_mtim.tv_sec);
        hash = mix(hash, &status.st_mtim.tv_nsec, sizeof status.st_mtim.tv_nsec);
    }
    return formatted("%016" PRIx64, hash);
}

/* Of the object and of all that went into it. */
static char *object_fingerprint(const compilation *job, const struct timespec *started) {
    string_list files = {0};
    list_take(&files, formatted("%s.o", job->stem));
    list_add(&files, source_of(&job->command));
    add_dependencies(&files, job->stem);
    char *sum = fingerprint(&files, started);
    list_free(&files);
    return sum;
}

static bool is_fresh(const compilation *job) {
    char *kept = read_beside(job->stem, ".stamp");
    char *now = kept ? object_fingerprint(job, NULL) : NULL;
    bool fresh = now && !strcmp(kept, now);
    free(kept);
    free(now);
    return fresh;
}

/* Without a stamp the file is only compiled again, so a failure here is harmless. */
static void write_stamp(const slot *done) {
    char *stamp = object_fingerprint(done->job, &done->started);
    char *path = formatted("%s.stamp", done->job->stem);
    epd_error ignored;
    if (stamp)
        output_write_all(path, stamp, strlen(stamp), &ignored);
    free(path);
    free(stamp);
}

static bool start(pool *compilers, const compilation *job, epd_error *error) {
    string_list command = {0};
    list_add_all(&command, &job->command);
    list_add_words(&command, "-c -MMD -MT object -MF");
    list_take(&command, formatted("%s.d", job->stem));
    list_add(&command, "-o");
    list_take(&command, formatted("%s.o", job->stem));
    slot *next = &compilers->slots[compilers->busy];
    next->job = job;
    clock_gettime(CLOCK_REALTIME, &next->started);
    bool started = tool_start(&next->compiler, &command, error);
    compilers->busy += started;
    list_free(&command);
    return started;
}

static void finish_one(pool *compilers) {
    int status = -1, index = compilers->busy - 1;
    pid_t process = wait(&status);
    if (process < 0 && errno == EINTR)
        return;
    while (process > 0 && index >= 0 && compilers->slots[index].compiler.process != process)
        index--;
    if (index < 0)
        return;
    slot *done = &compilers->slots[index];
    char *complaint = tool_complaint(&done->compiler, status);
    if (!complaint)
        write_stamp(done);
    if (compilers->complaint)
        free(complaint);
    else
        compilers->complaint = complaint;
    *done = compilers->slots[--compilers->busy];
}

static void show_progress(size_t done, size_t total) {
    if (done < total)
        fprintf(stderr, "\rcompiling %zu of %zu files", done + 1, total);
    else
        fputs("\r\033[K", stderr);
}

bool compile_all(const compilation_list *list, bool quiet, string_list *stems, char **complaint,
                 epd_error *error) {
    long at_once = sysconf(_SC_NPROCESSORS_ONLN);
    at_once = at_once < 1 ? 1 : at_once > MOST_AT_ONCE ? MOST_AT_ONCE : at_once;
    bool progress = !quiet && isatty(STDERR_FILENO), started = true;
    pool compilers = {0};
    for (size_t i = 0; i < list->count && started && !compilers.complaint; i++) {
        list_add(stems, list->items[i].stem);
        if (is_fresh(&list->items[i]))
            continue;
        if (progress)
            show_progress(i, list->count);
        started = start(&compilers, &list->items[i], error);
        while (compilers.busy >= at_once)
            finish_one(&compilers);
    }
    while (compilers.busy)
        finish_one(&compilers);
    if (progress)
        show_progress(list->count, list->count);
    *complaint = compilers.complaint;
    return started && !*complaint;
}
