/* --expect and --diff. */
#ifndef OUTPUTS_REPORT_EXPECT_H
#define OUTPUTS_REPORT_EXPECT_H

#include "outputs/report/compare.h"
#include "support/arguments.h"

typedef struct {
    const char *path; /* NULL if nothing is expected */
    image wanted;
    comparison result;
    int width, height; /* of what it was compared with */
    image difference;
    char *difference_path; /* once it is written */
} expectation;

bool expect_open(expectation *expected, const arguments *args, epd_error *error);
void expect_compare(expectation *expected, const epd_device *device, const image_style *style);
bool expect_failed(const expectation *expected);

/* To --diff; or, if the pictures differ, to a name made from --image or --expect. */
bool expect_write_difference(expectation *expected, const arguments *args, epd_error *error);

/* What differs, in words. The caller frees it. */
char *expect_describe(const expectation *expected);

void expect_free(expectation *expected);

#endif
