/* The window's frame rate on a 400x300 panel, and its seeks in a trace of 1,000 updates. Frames
 * are drawn in software and shown on a private Xvfb. */
#include <signal.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "support/fail.h"
#include "support/platform/wall_clock.h"
#include "window/platform/desktop/desktop.h"

enum { FRAMES = 300, UPDATES = 1000, FULL_EVERY = 50, STRIDE = 50, ROWS = 300 };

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

/* From moving the cursor to the frame being on the display. The CPU times leave out the X server,
 * and tell a slow window from a busy machine. */
typedef struct {
    double mean, median, worst, mean_cpu, worst_cpu; /* in milliseconds */
} frame_times;

static bool time_frames(desktop *desk, bool at_random, frame_times *result, epd_error *error) {
    epd_time times[FRAMES];
    *result = (frame_times){0};
    for (int i = 0; i < FRAMES; i++) {
        epd_time before = wall_clock(), cpu_before = cpu_clock();
        app_go_to_time(desk->shown, at_random ? next_random() % (UPDATES * 3 * EPD_SECOND / 2)
                                              : i * EPD_SECOND / 60);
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
    return true;
}

static bool measure_playing(desktop *desk, const char *subject, epd_error *error) {
    frame_times frames;
    if (!time_frames(desk, false, &frames, error))
        return false;
    printf(
        "view: %.0f frames a second (goal 60) playing %s in a %dx%d window; %.1f ms of CPU each\n",
        1000 / frames.mean, subject, desk->width, desk->height, frames.mean_cpu);
    return true;
}

static bool open_example(app *shown, const char *path, epd_error *error) {
    return (app_set_options(shown, (char *[]){"--pixel", "200,150", NULL}) &&
            app_open_path(shown, path)) ||
           fail(error, "%s", app_problem(shown));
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
    bool opened = open_example(desk->shown, path, error);
    epd_time opening = wall_clock() - before;
    fclose(stream);
    if (!opened || !measure_playing(desk, "400x300 of noise", error) ||
        !time_frames(desk, true, &seeks, error))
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
    pid_t server = start_display();
    if (!server)
        return complain(&(epd_error){"cannot start Xvfb"});
    epd_error error;
    desktop desk;
    bool ok = desktop_create(&desk, &error) &&
              desktop_open_window(&desk, (window_request){USUAL_WIDTH, USUAL_HEIGHT, 1}, &error) &&
              open_example(desk.shown, "traces/shelf-label.spi", &error) &&
              measure_playing(&desk, "a 400x300 label", &error) && measure_seeking(&desk, &error);
    desktop_close(&desk);
    kill(server, SIGTERM);
    waitpid(server, NULL, 0);
    return ok ? EXIT_DONE : complain(&error);
}
