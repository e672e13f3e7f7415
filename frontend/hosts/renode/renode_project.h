/* Cortex-M binaries, and Renode scripts, run by Renode with the peripherals under files/. */
#ifndef HOSTS_RENODE_RENODE_PROJECT_H
#define HOSTS_RENODE_RENODE_PROJECT_H

#include "hosts/project/project.h"

extern const project_kind renode_project;

#endif
