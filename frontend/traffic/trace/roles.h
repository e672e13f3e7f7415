/* The lines of a panel's bus, and what people call them. */
#ifndef TRAFFIC_TRACE_ROLES_H
#define TRAFFIC_TRACE_ROLES_H

#include <stdbool.h>

typedef enum {
    ROLE_CLOCK,
    ROLE_DATA,
    ROLE_CS,
    ROLE_DC,
    ROLE_RESET,
    ROLE_BUSY,
    ROLE_MISO,
    ROLE_POWER,
    ROLE_COUNT /* also: no role */
} bus_role;

const char *role_option(bus_role role); /* "cs" */
const char *role_title(bus_role role);  /* "CS#" */

/* What a channel's name suggests: "EPD_nCS" gives ROLE_CS. */
bus_role role_of_name(const char *name);

/* The 3 of "D3", "Channel 3" or "3"; -1 for a name that somebody chose. */
int number_in_name(const char *name);

/* "uc_MOSI" goes with "uc_CLK", and "MOSI2" with "CLK2". Neither may be empty. */
bool names_go_together(const char *one, const char *other);

#endif
