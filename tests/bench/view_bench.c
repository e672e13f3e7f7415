/* The window's frame rate on a 400x300 panel, and its seeks in a trace of 1,000 updates. Frames
 * are drawn in software and shown on a private Xvfb. */
#include <signal.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/fail.h"
#include "live/pace.h"
#include "view/app/desktop.h"
#include "view/panes/panes.h"

enum { FRAMES = 300, SEEKS = 200, UPDATES = 1000, FULL_EVERY = 50, STRIDE = 50, ROWS = 300 };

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

/* From moving the cursor to the frame being on the display, in rising order. */
static bool time_frames(desktop *desk, workspace *work, bool at_random, epd_time *times, int count,
                        epd_error *error) {
    for (int i = 0; i < count; i++) {
        epd_time before = wall_clock();
        workspace_go(work, at_random ? next_random() % work->past->end : i * EPD_SECOND / 60);
        SDL_PumpEvents();
        if (!desktop_draw(desk, work, error))
            return false;
        times[i] = wall_clock() - before;
    }
    qsort(times, count, sizeof *times, compare_times);
    return true;
}

static bool measure_playing(desktop *desk, workspace *work, const char *subject, epd_error *error) {
    epd_time times[FRAMES], total = 0;
    if (!time_frames(desk, work, false, times, FRAMES, error))
        return false;
    for (int i = 0; i < FRAMES; i++)
        total += times[i];
    printf("view: %.0f frames a second playing %s in a %dx%d window (median %.1f ms; goal 60)\n",
           FRAMES * 1000 / milliseconds(total), subject, desk->width, desk->height,
           milliseconds(times[FRAMES / 2]));
    return true;
}

static bool open_example(workspace *work, const char *path, epd_error *error) {
    if (!workspace_open(work, path))
        return fail(error, "%s", work->problem.message);
    workspace_choose_pixel(work, 200, 150);
    return true;
}

static bool measure_seeking(desktop *desk, workspace *work, epd_error *error) {
    FILE *stream = tmpfile();
    if (!stream)
        return fail(error, "cannot make a temporary file");
    write_long_trace(stream);
    fflush(stream);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(stream));
    epd_time before = wall_clock(), times[SEEKS];
    bool opened = open_example(work, path, error);
    epd_time opening = wall_clock() - before;
    fclose(stream);
    if (!opened || !measure_playing(desk, work, "400x300 of noise", error) ||
        !time_frames(desk, work, true, times, SEEKS, error))
        return false;
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("view: a seek in %zu updates takes %.0f ms (median) and %.0f ms (worst of %d), frame "
           "included (goal 100)\n",
           work->past->log.displays.count, milliseconds(times[SEEKS / 2]),
           milliseconds(times[SEEKS - 1]), SEEKS);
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
    workspace work;
    workspace_init(&work, NULL);
    bool ok = desktop_open(&desk, (window_request){USUAL_WIDTH, USUAL_HEIGHT, 1}, &error) &&
              open_example(&work, "traces/shelf-label.spi", &error) &&
              measure_playing(&desk, &work, "a 400x300 label", &error) &&
              measure_seeking(&desk, &work, &error);
    workspace_free(&work);
    desktop_close(&desk);
    kill(server, SIGTERM);
    waitpid(server, NULL, 0);
    return ok ? EXIT_DONE : complain(&error);
}
