/* Stands in for client.c with ATTACH=no. */
#include "hosts/link/client.h"

const live_client *epd_client_attach(void) {
    return NULL;
}
