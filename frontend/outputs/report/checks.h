/* What a run was asked to meet, apart from the rules: pictures, bounds, and ending well. */
#ifndef OUTPUTS_REPORT_CHECKS_H
#define OUTPUTS_REPORT_CHECKS_H

#include "outputs/report/compare.h"

typedef struct {
    const char *option; /* that asked for it: "--expect" */
    char *subject;      /* the picture, or the input */
    bool passed;
    char *message;     /* why it failed */
    bool already_told; /* so it goes into the reports alone */
    char *summary;     /* a sentence for the summary, or NULL */

    bool is_picture;
    uint32_t update; /* the one that it was compared with, from 1; 0 for the end of the run */
    comparison result;
    char *difference_path;
} check;

typedef struct {
    check *items;
    size_t count, capacity;
} check_list;

/* The list takes over the check's strings. */
void checks_add(check_list *checks, check entry);
bool checks_passed(const check_list *checks);
void checks_free(check_list *checks);

#endif
