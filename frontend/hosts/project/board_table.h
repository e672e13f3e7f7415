/* Both tables end in {0}. */
#ifndef HOSTS_PROJECT_BOARD_TABLE_H
#define HOSTS_PROJECT_BOARD_TABLE_H

#include "hosts/project/board_models.h"

extern const chip_model chip_models[];
extern const board_model board_models[];

#endif
