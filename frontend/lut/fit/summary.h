/* What a fit found, and how well it fits, in words. */
#ifndef LUT_FIT_SUMMARY_H
#define LUT_FIT_SUMMARY_H

#include "lut/fit/fit.h"

void ink_fit_print(FILE *stream, const reading_list *list, const ink_fit *fit);

#endif
