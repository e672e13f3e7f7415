/* The window's frame rate at 1920x1080 on a 400x300 panel, in each of its uses, and its seeks in a
 * trace of 1,000 updates. Frames are drawn in software and shown on a private Xvfb. */
#include <math.h>
#include <signal.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "support/fail.h"
#include "support/platform/system.h"
#include "support/platform/wall_clock.h"
#include "window/platform/desktop/desktop.h"

enum { WIDTH = 1920, HEIGHT = 1080 };
enum { FRAMES = 240, UPDATES = 1000, FULL_EVERY = 50, STRIDE = 50, ROWS = 300 };

static uint64_t next_random(void) {
    static uint64_t seed = 1;
    seed = seed * 6364136223846793005u + 1442695040888963407u;
    return seed >> 16;
}

static pid_t start_display(void) {
    int ends[2];
    pid_t server;
    if (pipe(ends) != 0)
        return 0;
    char descriptor[16], name[16] = ":";
    snprintf(descriptor, sizeof descriptor, "%d", ends[1]);
    char *words[] = {"Xvfb",         "-displayfd", descriptor, "-screen", "0",
                     "1920x1200x24", "-nolisten",  "tcp",      NULL};
    int cause = posix_spawnp(&server, words[0], NULL, NULL, words, environ);
    close(ends[1]);
    FILE *answer = fdopen(ends[0], "r");
    bool started = !cause && fscanf(answer, "%8s", name + 1) == 1;
    fclose(answer);
    setenv("DISPLAY", name, 1);
    setenv("SDL_VIDEODRIVER", "x11", 1);
    return started ? server : 0;
}

/* Each update sends a whole new picture of random bytes, which is the slowest kind to draw. */
static void write_long_trace(FILE *stream) {
    fputs("panel gdey042t81\nreset\nC 12\nwait\nC 21 00 00\nC 26 ff*15000\n", stream);
    for (int update = 0; update < UPDATES; update++) {
        fputs("C 24\n", stream);
        for (int row = 0; row < ROWS; row++) {
            fputc('D', stream);
            for (int byte = 0; byte < STRIDE; byte++)
                fprintf(stream, " %02x", (unsigned)(next_random() & 0xff));
            fputc('\n', stream);
        }
        fprintf(stream, "C 22 %s C 20\nwait\ndelay 1s\n", update % FULL_EVERY ? "ff" : "f7");
    }
}

static int compare_times(const void *a, const void *b) {
    return (*(const epd_time *)a > *(const epd_time *)b) -
           (*(const epd_time *)a < *(const epd_time *)b);
}

static double milliseconds(epd_time time) {
    return (double)time / EPD_MS;
}

static epd_time cpu_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return now.tv_sec * EPD_SECOND + now.tv_nsec;
}

/* What the user does before frame `index`. */
typedef void user(app *shown, int index);

/* From that to the frame being on the display. The CPU times leave out the X server, and tell a
 * slow window from a busy machine. */
typedef struct {
    double mean, median, worst, mean_cpu, worst_cpu; /* in milliseconds */
} frame_times;

static bool time_frames(desktop *desk, user *acts, frame_times *result, epd_error *error) {
    epd_time times[FRAMES];
    *result = (frame_times){0};
    for (int i = 0; i < FRAMES; i++) {
        epd_time before = wall_clock(), cpu_before = cpu_clock();
        acts(desk->shown, i);
        SDL_PumpEvents();
        if (!desktop_turn(desk, before, error))
            return false;
        times[i] = wall_clock() - before;
        double cpu = milliseconds(cpu_clock() - cpu_before);
        result->mean += milliseconds(times[i]) / FRAMES;
        result->mean_cpu += cpu / FRAMES;
        result->worst_cpu = fmax(result->worst_cpu, cpu);
    }
    qsort(times, FRAMES, sizeof *times, compare_times);
    result->median = milliseconds(times[FRAMES / 2]);
    result->worst = milliseconds(times[FRAMES - 1]);
    return !*app_problem(desk->shown) || fail(error, "%s", app_problem(desk->shown));
}

static bool measure(desktop *desk, user *acts, const char *doing, epd_error *error) {
    frame_times frames;
    if (!time_frames(desk, acts, &frames, error))
        return false;
    printf("view: %.0f frames a second (goal 60) %s; %.1f ms of CPU each\n", 1000 / frames.mean,
           doing, frames.mean_cpu);
    return true;
}

static bool open_input(app *shown, const char *path, char *const *options, epd_error *error) {
    return (app_set_options(shown, options) && app_open_path(shown, path)) ||
           fail(error, "%s", app_problem(shown));
}

static double grip[2]; /* where the pointer was put */

/* Puts the pointer on an area that the window's transcript names. */
static bool point_at(app *shown, const char *name, epd_error *error) {
    char *text, *wanted = formatted(" %s\n", name);
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    app_pointer_leave(shown);
    app_transcribe(shown, stream);
    app_turn(shown, 0);
    app_transcribe(shown, NULL);
    fclose(stream);
    char *at = strstr(text, wanted);
    bool found = at != NULL;
    while (found && at > text && at[-1] != '\n')
        at--;
    at = found ? strchr(at, ' ') : NULL;
    grip[0] = grip[1] = 0;
    for (int i = 0; at && i < 4; i++)
        grip[i % 2] += strtod(at, &at) / (i < 2 ? 1 : 2);
    app_pointer_move(shown, grip[0], grip[1]);
    free(wanted);
    free(text);
    return found || fail(error, "the window shows no %s", name);
}

static void play(app *shown, int index) {
    app_go_to_time(shown, index * EPD_SECOND / 60);
}

static void seek(app *shown, int index) {
    (void)index;
    app_go_to_time(shown, next_random() % (UPDATES * EPD_SECOND * 3 / 2));
}

/* From some milliseconds of a RAM write down to single bits, and back. */
static void zoom(app *shown, int index) {
    app_wheel(shown, 0, index < FRAMES / 2 ? 0.15 : -0.15, false);
}

static void drag(app *shown, int index) {
    app_pointer_move(shown, grip[0] + 24 * abs(index % 20 - 10) + 12, grip[1]);
}

static bool measure_capture(desktop *desk, epd_error *error) {
    char path[64];
    snprintf(path, sizeof path, "/tmp/view-bench-%d.sr", (int)getpid());
    const char *build = getenv("EPDEMU_BUILD");
    char *program = formatted("%s/epdemu", build ? build : "build");
    char *words[] = {program, "convert", "traces/shelf-label.spi", path, NULL};
    pid_t child;
    if (posix_spawn(&child, program, NULL, NULL, words, environ) == 0)
        waitpid(child, NULL, 0);
    free(program);
    app *shown = desk->shown;
    bool ok = open_input(shown, path, (char *[]){"--at", "0.03", NULL}, error);
    remove(path);
    app_key(shown, "6", 0);
    ok = ok && point_at(shown, "timeline", error);
    app_key(shown, "b", 0);
    app_wheel(shown, 0, -13, false);
    return ok && measure(desk, zoom, "zooming into a capture's bytes and signals", error);
}

static bool measure_editing(desktop *desk, epd_error *error) {
    app *shown = desk->shown;
    char *options[] = {"--select", "1", "--compare", "1", NULL};
    if (!open_input(shown, "traces/shelf-label.spi", options, error) ||
        !point_at(shown, "length 0 A", error))
        return false;
    app_pointer_press(shown, false);
    bool ok = measure(desk, drag, "dragging a phase of a LUT, beside another", error);
    app_pointer_release(shown, 1);
    app_key(shown, "z", APP_CONTROL);
    return ok;
}

static bool measure_seeking(desktop *desk, epd_error *error) {
    FILE *stream = tmpfile();
    if (!stream)
        return fail(error, "cannot make a temporary file");
    write_long_trace(stream);
    fflush(stream);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(stream));
    frame_times seeks;
    epd_time before = wall_clock();
    bool opened = open_input(desk->shown, path, (char *[]){"--pixel", "200,150", NULL}, error);
    epd_time opening = wall_clock() - before;
    fclose(stream);
    if (!opened || !measure(desk, play, "playing noise, with thumbnails", error) ||
        !time_frames(desk, seek, &seeks, error))
        return false;
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("view: the worst of %d seeks in %d updates takes %.0f ms (goal 100) with its frame, "
           "and %.0f ms of CPU; the median takes %.0f ms\n",
           FRAMES, UPDATES, seeks.worst, seeks.worst_cpu, seeks.median);
    printf("view: that trace opens in %.1f s, and the window's peak memory is %ld MB (goal 256)\n",
           milliseconds(opening) / 1000, usage.ru_maxrss / 1024);
    return true;
}

int main(void) {
    system_prepare_program();
    pid_t server = start_display();
    if (!server)
        return complain(&(epd_error){"cannot start Xvfb"});
    epd_error error;
    desktop desk;
    bool ok = desktop_create(&desk, &error) &&
              desktop_open_window(&desk, (window_request){WIDTH, HEIGHT, 1}, &error) &&
              open_input(desk.shown, "traces/shelf-label.spi",
                         (char *[]){"--pixel", "200,150", NULL}, &error) &&
              measure(&desk, play, "playing a 400x300 label", &error) &&
              measure_capture(&desk, &error) && measure_editing(&desk, &error) &&
              measure_seeking(&desk, &error);
    desktop_close(&desk);
    kill(server, SIGTERM);
    waitpid(server, NULL, 0);
    return ok ? EXIT_DONE : complain(&error);
}
