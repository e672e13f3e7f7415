/* The text that the example sketch print_otp prints. docs/panel-files.md gives the format. */
#ifndef EPD_STATE_OTP_LISTING_H
#define EPD_STATE_OTP_LISTING_H

#include "epdemu.h"

bool epd_is_otp_listing(const uint8_t *bytes, size_t size);

/* Changes nothing when it fails. */
bool epd_otp_listing_read(const epd_chip *chip, epd_otp *otp, const uint8_t *bytes, size_t size,
                          epd_error *error);

#endif
