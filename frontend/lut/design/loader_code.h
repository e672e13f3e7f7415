/* A driver that loads designed LUTs and splits a picture into their planes. */
#ifndef LUT_DESIGN_LOADER_CODE_H
#define LUT_DESIGN_LOADER_CODE_H

#include "lut/lut.h"
#include "outputs/driver/plan.h"

/* Its example shows a test card. NULL if the panel's RAM cannot reach a row that the LUTs need. */
driver_plan *plan_for_luts(const lut *passes, int count, const epd_panel *panel);

#endif
