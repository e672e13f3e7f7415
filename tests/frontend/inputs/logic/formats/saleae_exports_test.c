/* One capture as Logic 2 saved it and as it exported it, where the reference data is at hand. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <unistd.h>

#include "inputs/logic/formats/formats.h"
#include "support/fail.h"

enum { EXPORTED_EDGES = 1851 };

static void load(capture *signals, capture_loader *loader, const char *name, trace *notes) {
    const char *shared = getenv("EPDEMU_SHARED");
    char *path = formatted("%s/captures/%s", shared ? shared : "../shared", name);
    epd_error error;
    source_file *source = source_open(path, &error);
    free(path);
    if (!source)
        cr_skip_test("the reference captures are absent");
    *signals = (capture){.name = name, .traffic = notes};
    cr_assert(loader(source, signals, &error), "%s", error.message);
    source_close(source);
}

static void expect_edges_of_sal(capture_loader *loader, const char *name) {
    static capture saved, exported;
    trace notes = {0};
    load(&saved, saleae_load, "saleae-sal/cap1.sal", &notes);
    load(&exported, loader, name, &notes);
    cr_expect_eq(saved.log.first_levels & 3, exported.log.first_levels);
    log_cursor ours = log_walk(&saved.log, 3), theirs = log_walk(&exported.log, 3);
    int edges = 0;
    while (log_next(&theirs)) {
        do
            cr_assert(log_next(&ours));
        while (!(ours.changed & 3));
        cr_assert_eq(capture_time(&saved, ours.tick), capture_time(&exported, theirs.tick));
        cr_assert_eq(ours.levels & 3, theirs.levels);
        edges += __builtin_popcountll(theirs.changed);
    }
    cr_expect_eq(edges, EXPORTED_EDGES);
    log_walk_end(&ours);
    log_walk_end(&theirs);
    capture_free(&saved);
    capture_free(&exported);
    trace_free(&notes);
}

Test(saleae_exports, the_binary_export_has_the_edges_of_the_sal) {
    expect_edges_of_sal(saleae_binary_load, "logic2-binary/digital_0.bin");
}

Test(saleae_exports, the_csv_has_the_edges_of_the_sal) {
    expect_edges_of_sal(level_table_load, "logic2-digital-csv/digital.csv");
}

Test(saleae_exports, the_csv_with_dates_has_the_edges_of_the_sal) {
    expect_edges_of_sal(level_table_load, "logic2-digital-csv/digital_iso.csv");
}
