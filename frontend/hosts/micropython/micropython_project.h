/* MicroPython scripts, on the interpreter's Unix port with the modules of runtime/. */
#ifndef HOSTS_MICROPYTHON_MICROPYTHON_PROJECT_H
#define HOSTS_MICROPYTHON_MICROPYTHON_PROJECT_H

#include "hosts/project/project.h"

extern const project_kind micropython_project;

#endif
