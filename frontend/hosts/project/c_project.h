/* What sketches, PlatformIO and ESP-IDF projects share: each is read into a recipe and a board, and
 * is then built and run in the same way. */
#ifndef HOSTS_PROJECT_C_PROJECT_H
#define HOSTS_PROJECT_C_PROJECT_H

#include "hosts/compile/native_build.h"
#include "hosts/project/board_models.h"
#include "hosts/project/project.h"

typedef struct {
    build_recipe recipe;
    char *folder; /* absolute */
    char *files;  /* the folder that its file system is made from, or NULL */

    const board_model *board; /* --board, or for the reader to choose */
    const char *board_reason; /* completes "board: esp32, ..."; NULL for --board */
    bool uses_arduino;
    bool older_sdk;  /* Arduino core 2 on ESP-IDF 4.4, as PlatformIO's own platform has */
    char *sdkconfig; /* macros for sdkconfig.h, or NULL */
    char *note;      /* a line to print before building, or NULL */
} c_project;

/* Fills in the project from its files. The recipe's places start with those of --library. */
typedef bool c_project_reader(const arguments *args, const char *path, c_project *project,
                              epd_error *error);

int c_project_run(const arguments *args, const char *path, c_project_reader *read);

/* --environment */
extern const option platformio_options[];

extern const project_kind sketch_project, platformio_project, esp_idf_project;

/* `epdemu arduino`: as `run`, but a sketch that could be for any board gets the generic one. */
int arduino_run(const arguments *args, const char *path);

/* guess_board.c: from the text of the recipe's sources. With `surely`, only from what no #if
 * guards. */
void guess_board(c_project *project, bool surely);

/* esp_idf.c: adds the components of an ESP-IDF project whose main one is `main_folder`, and reads
 * the sdkconfig file of that name, or the usual ones. */
void add_idf_components(c_project *project, const char *main_folder, const char *sdkconfig);

#endif
