/* TLS connections, which are plain ones here. No certificate is checked. */
#ifndef EPDEMU_ESP_TLS_H
#define EPDEMU_ESP_TLS_H

#include <esp_err.h>
#include <sys/types.h>

EPDEMU_BEGIN_C

typedef struct esp_tls esp_tls_t;
typedef void *esp_tls_error_handle_t;
enum { ESP_TLS_ERR_SSL_WANT_READ = -0x6900, ESP_TLS_ERR_SSL_WANT_WRITE = -0x6880 };

typedef struct {
    const char **alpn_protos;
    union {
        const unsigned char *cacert_buf, *cacert_pem_buf;
    };
    union {
        unsigned cacert_bytes, cacert_pem_bytes;
    };
    bool non_block;
    int timeout_ms;
    bool use_global_ca_store;
    const char *common_name;
    bool skip_common_name;
    esp_err_t (*crt_bundle_attach)(void *config);
} esp_tls_cfg_t;

esp_tls_t *esp_tls_init(void);
int esp_tls_conn_new_sync(const char *host, int host_size, int port, const esp_tls_cfg_t *config,
                          esp_tls_t *tls);
int esp_tls_conn_http_new_sync(const char *url, const esp_tls_cfg_t *config, esp_tls_t *tls);
ssize_t esp_tls_conn_write(esp_tls_t *tls, const void *bytes, size_t count);
ssize_t esp_tls_conn_read(esp_tls_t *tls, void *bytes, size_t room);
int esp_tls_conn_destroy(esp_tls_t *tls);

static inline esp_err_t esp_crt_bundle_attach(void *config) {
    (void)config;
    return ESP_OK;
}

EPDEMU_CALLS_SUCCEED(esp_tls_get_and_clear_last_error, esp_tls_init_global_ca_store,
                     esp_tls_set_global_ca_store, esp_tls_free_global_ca_store)

EPDEMU_END_C

#endif
