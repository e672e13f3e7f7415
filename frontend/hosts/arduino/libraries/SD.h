/* An SD card, which is always there. It is reached as files, and takes no time on the SPI bus. */
#ifndef EPDEMU_SD_H
#define EPDEMU_SD_H

#include <SPI.h>

#include "FS.h"

typedef enum { CARD_NONE, CARD_MMC, CARD_SD, CARD_SDHC, CARD_UNKNOWN } sdcard_type_t;
enum { SPI_FULL_SPEED, SPI_HALF_SPEED, SPI_QUARTER_SPEED };

namespace fs {

class SDFS : public FS {
  public:
    constexpr SDFS(const char *mount_point) : FS(mount_point, GUEST_PATH_ANY_CASE) {
    }

    EPDEMU_GIVES(sdcard_type_t, cardType, CARD_SDHC)
    EPDEMU_GIVES(uint64_t, cardSize, UINT64_C(1) << 32)
    EPDEMU_IGNORED(setPins)
};

} // namespace fs

using SDFile = fs::File;
inline fs::SDFS SD("/sd"), SD_MMC("/sdcard");

#endif
