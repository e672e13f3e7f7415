/* Pico SDK projects, built for this machine against the stand-in under sdk/. */
#ifndef HOSTS_PICO_PICO_PROJECT_H
#define HOSTS_PICO_PICO_PROJECT_H

#include "hosts/project/project.h"

extern const project_kind pico_project;

#endif
