/* Network interfaces and their addresses, with the parts of lwIP's headers that firmware names. */
#ifndef EPDEMU_ESP_NETIF_H
#define EPDEMU_ESP_NETIF_H

#include <esp_event.h>

EPDEMU_BEGIN_C

typedef uint8_t u8_t;
typedef uint16_t u16_t;
typedef uint32_t u32_t;
typedef int8_t err_t;
enum { ERR_OK, ERR_INPROGRESS = -5 };

/* With the first byte lowest. */
#define ESP_IP4TOADDR(a, b, c, d)                                                                  \
    ((uint32_t)(a) | (uint32_t)(b) << 8 | (uint32_t)(c) << 16 | (uint32_t)(d) << 24)
#define IP4_ADDR(address, a, b, c, d) ((address)->addr = ESP_IP4TOADDR(a, b, c, d))
#define esp_netif_set_ip4_addr IP4_ADDR
#define esp_ip4_addr_get_byte(address, index) ((int)((address)->addr >> 8 * (index)&0xff))
#define IPSTR "%d.%d.%d.%d"
#define IP2STR(address)                                                                            \
    esp_ip4_addr_get_byte(address, 0), esp_ip4_addr_get_byte(address, 1),                          \
        esp_ip4_addr_get_byte(address, 2), esp_ip4_addr_get_byte(address, 3)
#define IP4ADDR_STRLEN_MAX 16
#define ESP_IPADDR_TYPE_V4 0
#define IPADDR_TYPE_V4 0

#define EPDEMU_STATION_ADDRESS ESP_IP4TOADDR(192, 168, 1, 50)
#define EPDEMU_GATEWAY_ADDRESS ESP_IP4TOADDR(192, 168, 1, 1)
#define EPDEMU_NETWORK_MASK ESP_IP4TOADDR(255, 255, 255, 0)

typedef struct {
    uint32_t addr;
} esp_ip4_addr_t, ip4_addr_t;

typedef struct {
    union {
        esp_ip4_addr_t ip4;
    } u_addr;
    uint8_t type;
} esp_ip_addr_t, ip_addr_t;

typedef struct {
    esp_ip4_addr_t ip, netmask, gw;
} esp_netif_ip_info_t, tcpip_adapter_ip_info_t;

typedef struct {
    esp_ip_addr_t ip;
} esp_netif_dns_info_t;

typedef enum {
    ESP_NETIF_DNS_MAIN,
    ESP_NETIF_DNS_BACKUP,
    ESP_NETIF_DNS_FALLBACK
} esp_netif_dns_type_t;
typedef struct esp_netif_obj esp_netif_t;

ESP_EVENT_DECLARE_BASE(IP_EVENT);
typedef enum {
    IP_EVENT_STA_GOT_IP,
    IP_EVENT_STA_LOST_IP,
    IP_EVENT_AP_STAIPASSIGNED,
    IP_EVENT_GOT_IP6,
    IP_EVENT_ETH_GOT_IP
} ip_event_t;

typedef struct {
    esp_netif_t *esp_netif;
    esp_netif_ip_info_t ip_info;
    bool ip_changed;
} ip_event_got_ip_t;

esp_netif_t *esp_netif_create_default_wifi_sta(void);
esp_err_t esp_netif_get_ip_info(esp_netif_t *interface, esp_netif_ip_info_t *info);
char *esp_ip4addr_ntoa(const esp_ip4_addr_t *address, char *text, int room);
uint32_t esp_ip4addr_aton(const char *text);
#define ip4addr_ntoa_r esp_ip4addr_ntoa
#define ipaddr_ntoa_r(address, text, room) esp_ip4addr_ntoa(&(address)->u_addr.ip4, text, room)
#define ipaddr_addr esp_ip4addr_aton
EPDEMU_CALL_GIVES(esp_netif_t *, esp_netif_create_default_wifi_ap,
                  esp_netif_create_default_wifi_sta())
EPDEMU_CALL_GIVES(esp_netif_t *, esp_netif_get_handle_from_ifkey,
                  esp_netif_create_default_wifi_sta())
EPDEMU_CALL_GIVES(esp_netif_t *, esp_netif_get_default_netif, esp_netif_create_default_wifi_sta())
EPDEMU_CALL_GIVES(bool, esp_netif_is_netif_up, true)

EPDEMU_CALLS_SUCCEED(esp_netif_init, esp_netif_deinit, esp_netif_destroy,
                     esp_netif_destroy_default_wifi, esp_netif_set_hostname, esp_netif_set_ip_info,
                     esp_netif_set_dns_info, esp_netif_dhcpc_start, esp_netif_dhcpc_stop,
                     esp_netif_dhcps_start, esp_netif_dhcps_stop, tcpip_adapter_init, dns_setserver)

EPDEMU_END_C

#endif
