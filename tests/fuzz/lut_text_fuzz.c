/* A LUT's text form and its printed table: what is read must give the same bytes when written. */
#include <stdlib.h>
#include <string.h>

#include "lut/from_table.h"
#include "lut/from_text.h"
#include "support/fail.h"
#include "traffic/lut_table/lut_text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_round_trip(const lut *table) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    lut_text_write(stream, table);
    fclose(stream);
    lut_list again = {0};
    if (!luts_from_text("again", text, NULL, 0, &again, NULL) ||
        memcmp(again.items->set, table->set, sizeof table->set) != 0)
        abort();
    free(again.items);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = memcpy(allocate(size + 1, 1), data, size);
    lut_list list = {0};
    epd_error error;
    /* A chip's name with these would be a file's. */
    bool may_open_files = strchr(text, '/') || strcasestr(text, ".json");
    if (!may_open_files && is_lut_table(text))
        list.count = lut_from_table("fuzz", text, lut_list_add(&list), &error);
    else if (!may_open_files && (is_lut_text(text) || size % 2))
        luts_from_text("fuzz", text, NULL, 0, &list, &error);
    if (list.count > 0)
        check_round_trip(list.items);
    free(list.items);
    free(text);
    return 0;
}
