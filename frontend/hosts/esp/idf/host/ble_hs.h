/* NimBLE's host as a peripheral uses it. It is idle: it never syncs, and nobody connects. */
#ifndef EPDEMU_HOST_BLE_HS_H
#define EPDEMU_HOST_BLE_HS_H

#include <esp_bt.h>
#include <esp_log.h>
#include <freertos/FreeRTOS.h>

EPDEMU_BEGIN_C

enum {
    BLE_UUID_TYPE_16 = 16,
    BLE_UUID_TYPE_32 = 32,
    BLE_UUID_TYPE_128 = 128,
    BLE_UUID_STR_LEN = 37
};
typedef struct {
    uint8_t type;
} ble_uuid_t;
typedef struct {
    ble_uuid_t u;
    uint16_t value;
} ble_uuid16_t;
typedef struct {
    ble_uuid_t u;
    uint8_t value[16];
} ble_uuid128_t;
typedef struct {
    uint8_t type, val[6];
} ble_addr_t;
#define BLE_UUID16_INIT(value)                                                                     \
    { {BLE_UUID_TYPE_16}, value }
#define BLE_UUID128_INIT(...)                                                                      \
    {                                                                                              \
        {BLE_UUID_TYPE_128}, {                                                                     \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }
#define BLE_UUID16_DECLARE(value) ((ble_uuid_t *)&(ble_uuid16_t)BLE_UUID16_INIT(value))
#define BLE_UUID128_DECLARE(...) ((ble_uuid_t *)&(ble_uuid128_t)BLE_UUID128_INIT(__VA_ARGS__))

enum {
    BLE_GAP_EVENT_CONNECT,
    BLE_GAP_EVENT_DISCONNECT,
    BLE_GAP_EVENT_CONN_UPDATE = 3,
    BLE_GAP_EVENT_ADV_COMPLETE = 9,
    BLE_GAP_EVENT_ENC_CHANGE,
    BLE_GAP_EVENT_NOTIFY_TX = 13,
    BLE_GAP_EVENT_SUBSCRIBE,
    BLE_GAP_EVENT_MTU
};
enum { BLE_GAP_CONN_MODE_NON, BLE_GAP_CONN_MODE_DIR, BLE_GAP_CONN_MODE_UND };
enum { BLE_GAP_DISC_MODE_NON, BLE_GAP_DISC_MODE_LTD, BLE_GAP_DISC_MODE_GEN };
enum {
    BLE_GATT_ACCESS_OP_READ_CHR,
    BLE_GATT_ACCESS_OP_WRITE_CHR,
    BLE_GATT_ACCESS_OP_READ_DSC,
    BLE_GATT_ACCESS_OP_WRITE_DSC
};
enum { BLE_GATT_REGISTER_OP_SVC = 1, BLE_GATT_REGISTER_OP_CHR, BLE_GATT_REGISTER_OP_DSC };
enum { BLE_GATT_SVC_TYPE_END, BLE_GATT_SVC_TYPE_PRIMARY, BLE_GATT_SVC_TYPE_SECONDARY };
enum {
    BLE_GATT_CHR_F_READ = 2,
    BLE_GATT_CHR_F_WRITE_NO_RSP = 4,
    BLE_GATT_CHR_F_WRITE = 8,
    BLE_GATT_CHR_F_NOTIFY = 16,
    BLE_GATT_CHR_F_INDICATE = 32
};
enum {
    BLE_ATT_ERR_INVALID_ATTR_VALUE_LEN = 13,
    BLE_ATT_ERR_UNLIKELY,
    BLE_ATT_ERR_INSUFFICIENT_RES = 17
};
enum { BLE_HS_ADV_F_DISC_GEN = 2, BLE_HS_ADV_F_BREDR_UNSUP = 4, BLE_HS_ADV_TX_PWR_LVL_AUTO = -128 };
enum { BLE_SM_IO_CAP_DISP_ONLY, BLE_SM_IO_CAP_NO_IO = 3, BLE_OWN_ADDR_PUBLIC = 0 };
enum { BLE_HS_FOREVER = INT32_MAX, BLE_HS_CONN_HANDLE_NONE = 0xffff };

struct os_mbuf {
    uint8_t *om_data;
    uint16_t om_len;
};
#define OS_MBUF_PKTLEN(buffer) ((buffer)->om_len)

struct ble_gatt_access_ctxt;
typedef int ble_gatt_access_fn(uint16_t connection, uint16_t attribute,
                               struct ble_gatt_access_ctxt *context, void *argument);

struct ble_gatt_dsc_def {
    const ble_uuid_t *uuid;
    uint8_t att_flags, min_key_size;
    ble_gatt_access_fn *access_cb;
    void *arg;
};

struct ble_gatt_chr_def {
    const ble_uuid_t *uuid;
    ble_gatt_access_fn *access_cb;
    void *arg;
    struct ble_gatt_dsc_def *descriptors;
    uint16_t flags;
    uint8_t min_key_size;
    uint16_t *val_handle;
};

struct ble_gatt_svc_def {
    uint8_t type;
    const ble_uuid_t *uuid;
    const struct ble_gatt_svc_def **includes;
    const struct ble_gatt_chr_def *characteristics;
};

struct ble_gatt_access_ctxt {
    uint8_t op;
    struct os_mbuf *om;
    const struct ble_gatt_chr_def *chr;
    const struct ble_gatt_dsc_def *dsc;
};

struct ble_gatt_register_ctxt {
    uint8_t op;
    struct {
        uint16_t handle, def_handle, val_handle;
        const struct ble_gatt_svc_def *svc_def;
        const struct ble_gatt_chr_def *chr_def;
        const struct ble_gatt_dsc_def *dsc_def;
    } svc, chr, dsc;
};

struct ble_gap_conn_desc {
    struct {
        unsigned encrypted, authenticated, bonded;
    } sec_state;
    ble_addr_t our_id_addr, peer_id_addr, our_ota_addr, peer_ota_addr;
    uint16_t conn_handle, conn_itvl, conn_latency, supervision_timeout;
};

struct ble_gap_event {
    uint8_t type;
    struct {
        int status, reason;
        uint16_t conn_handle, attr_handle, channel_id, value;
        uint8_t prev_notify, cur_notify, prev_indicate, cur_indicate, indication;
        struct ble_gap_conn_desc conn;
    } connect, disconnect, conn_update, adv_complete, enc_change, notify_tx, subscribe, mtu;
};

struct ble_gap_adv_params {
    uint8_t conn_mode, disc_mode;
    uint16_t itvl_min, itvl_max;
};

struct ble_hs_adv_fields {
    uint8_t flags;
    const ble_uuid16_t *uuids16;
    uint8_t num_uuids16, uuids16_is_complete;
    const ble_uuid128_t *uuids128;
    uint8_t num_uuids128, uuids128_is_complete;
    const uint8_t *name;
    uint8_t name_len, name_is_complete;
    int8_t tx_pwr_lvl;
    uint8_t tx_pwr_lvl_is_present;
    uint16_t appearance, appearance_is_present;
    const uint8_t *mfg_data;
    uint8_t mfg_data_len;
};

__attribute__((unused)) static struct {
    void (*reset_cb)(int reason);
    void (*sync_cb)(void);
    void (*gatts_register_cb)(struct ble_gatt_register_ctxt *context, void *argument);
    int (*store_status_cb)(EPDEMU_ANY_ARGUMENTS);
    uint8_t sm_io_cap, sm_bonding, sm_mitm, sm_sc, sm_our_key_dist, sm_their_key_dist;
} ble_hs_cfg;

#define MODLOG_DFLT(level, ...) ((void)0)
EPDEMU_CALL_STARTS_IDLE(nimble_port_init, "BLE")
EPDEMU_CALL_GIVES(const char *, ble_svc_gap_device_name, "")
EPDEMU_CALL_GIVES(const char *, ble_uuid_to_str, "")
EPDEMU_CALL_GIVES(struct os_mbuf *, ble_hs_mbuf_from_flat, NULL)
EPDEMU_CALLS_SUCCEED(nimble_port_deinit, nimble_port_run, nimble_port_stop,
                     nimble_port_freertos_init, nimble_port_freertos_deinit, ble_svc_gap_init,
                     ble_svc_gatt_init, ble_svc_gap_device_name_set, ble_gatts_count_cfg,
                     ble_gatts_add_svcs, ble_gatts_notify_custom, ble_gatts_chr_updated,
                     ble_store_util_status_rr, ble_att_set_preferred_mtu)
EPDEMU_CALLS_SUCCEED(ble_gap_adv_set_fields, ble_gap_adv_rsp_set_fields, ble_gap_adv_start,
                     ble_gap_adv_stop, ble_gap_conn_find, ble_gap_terminate, ble_hs_id_infer_auto,
                     ble_hs_id_copy_addr, ble_hs_util_ensure_addr, ble_hs_mbuf_to_flat,
                     os_mbuf_append, ble_uuid_cmp, ble_uuid_u16)

EPDEMU_END_C

#endif
