#ifndef EPD_STATE_OTP_IMAGE_H
#define EPD_STATE_OTP_IMAGE_H

#include "state/archive.h"

void epd_archive_otp(epd_archive *archive, const epd_chip *chip, epd_otp *otp);

#endif
