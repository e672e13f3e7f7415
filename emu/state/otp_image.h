/* The OTP's fields, which OTP images and state files both hold. */
#ifndef EPD_STATE_OTP_IMAGE_H
#define EPD_STATE_OTP_IMAGE_H

#include "state/archive.h"

void epd_archive_otp(epd_archive *archive, const epd_chip *chip, epd_otp *otp);

/* Version 2 of both formats ends with the user ID's bytes after the tenth. */
enum { EPD_LONG_ID_VERSION = 2 };
bool epd_is_long_id(const uint8_t *rest);
void epd_archive_long_id(epd_archive *archive, uint8_t *rest);

#endif
