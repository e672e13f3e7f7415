/* mDNS, which is idle. */
#ifndef EPDEMU_MDNS_H
#define EPDEMU_MDNS_H

#include <esp_netif.h>

EPDEMU_BEGIN_C

typedef struct {
    const char *key, *value;
} mdns_txt_item_t;

EPDEMU_CALL_STARTS_IDLE(mdns_init, "mDNS")
EPDEMU_CALLS_SUCCEED(mdns_free, mdns_hostname_set, mdns_instance_name_set, mdns_service_add,
                     mdns_service_remove, mdns_service_txt_item_set, mdns_service_instance_name_set)
EPDEMU_CALL_GIVES(esp_err_t, mdns_query_a, ESP_ERR_NOT_FOUND)

EPDEMU_END_C

#endif
