/* What the Arduino build reads from the compiler: preprocessed sketches, and its complaints. */
#include <stdlib.h>
#include <string.h>

#include "hosts/compile/prototypes.h"
#include "hosts/compile/tool.h"
#include "support/fail.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    char *text = memcpy(allocate(size + 1, 1), bytes, size);
    char *declared = add_prototypes(text);

    /* It only ever inserts. */
    const char *original = text;
    for (const char *next = declared; *next; next++)
        original += *next == *original;
    if (*original)
        abort();

    free(declared);
    free(missing_header(text));
    free(text);
    return 0;
}
