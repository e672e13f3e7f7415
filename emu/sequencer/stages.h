/* What each stage has done by the time that it ends. */
#ifndef EPD_SEQUENCER_STAGES_H
#define EPD_SEQUENCER_STAGES_H

#include "device.h"

void epd_stage_complete(epd_device *device);

#endif
