/* What a program says to the epdemu that started it: one message a packet, over a socket in a
 * private folder. Programs that link libepdemu carry this format, so a change needs a new version.
 */
#ifndef HOSTS_LINK_PROTOCOL_H
#define HOSTS_LINK_PROTOCOL_H

#include "epdemu.h"

#define LIVE_FOLDER_VARIABLE "EPDEMU_RUN_FOLDER"
#define LIVE_SOCKET_NAME "channel"

enum { LIVE_PROTOCOL_VERSION = 1, LIVE_MAX_PAYLOAD = 96 * 1024 };

/* How a hardware SPI port is set up. */
typedef struct {
    uint32_t hertz; /* 0 counts as 4 MHz */
    uint8_t mode;   /* 0 to 3 */
    bool lsb_first;
} live_spi;

typedef enum {
    LIVE_SET_PIN,  /* pin, level */
    LIVE_GET_PIN,  /* pin; the answer's value is its level */
    LIVE_TRANSFER, /* hertz, mode, level for LSB first, bytes; answered by the first value read */
    LIVE_DELAY,    /* value nanoseconds */
    LIVE_NOW,      /* the answer's value is the time */
    LIVE_PIXEL,    /* value is y << 32 | x; answered by an epd_shade */
    LIVE_ERRORS    /* the answer's value is how many were diagnosed */
} live_op;

/* The payload follows it. */
typedef struct {
    uint8_t version, op;
    uint8_t pin, level, mode;
    uint8_t unused[7];
    uint32_t hertz;
    uint64_t value;
} live_request;

/* The payload follows it. */
typedef struct {
    int64_t value;
    epd_time sleep; /* how long the program must really sleep to keep pace with the panel */
} live_answer;

#endif
