/* The file systems in flash. */
#ifndef EPDEMU_SPIFFS_H
#define EPDEMU_SPIFFS_H

#include "FS.h"

namespace fs {
using SPIFFSFS = FS;
using LittleFSFS = FS;
} // namespace fs

inline fs::FS SPIFFS("/spiffs", GUEST_PATH_MAKES_FOLDERS);
inline fs::FS FFat("/ffat", GUEST_PATH_ANY_CASE);
#ifdef ESP8266
inline fs::FS LittleFS("/littlefs", GUEST_PATH_MAKES_FOLDERS);
#else
inline fs::FS LittleFS("/littlefs", 0);
#endif
inline fs::FS &LITTLEFS = LittleFS;

#endif
