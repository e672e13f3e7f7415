/* Bluetooth Low Energy, which is idle: nobody connects, and a scan finds nothing. */
#ifndef EPDEMU_BLEDEVICE_H
#define EPDEMU_BLEDEVICE_H

#include <Arduino.h>
#include <esp_bt.h>
#include <map>
#include <string>
#include <vector>

/* The core's versions differ on which kind of string they give. */
struct BLEValue : std::string {
    using std::string::string;

    operator String() const {
        return {data(), static_cast<unsigned>(size())};
    }
};

struct BLEUUID {
    EPDEMU_TAKES_ANYTHING(BLEUUID)
    EPDEMU_GIVES(BLEValue, toString, BLEValue())
    EPDEMU_ZERO(equals)

    bool operator==(const BLEUUID & /*other*/) const {
        return false;
    }
};

using BLEAddress = BLEUUID;
union esp_ble_gatts_cb_param_t;
class BLEServer;
class BLEClient;
class BLECharacteristic;
struct BLEAdvertisedDevice;

// NOLINTBEGIN(bugprone-macro-parentheses): they take types
#define EPDEMU_CALLBACK(name, ...)                                                                 \
    virtual void name(__VA_ARGS__) {                                                               \
    }
#define EPDEMU_GIVES_A(type, name) EPDEMU_GIVES(type *, name, epdemu_shared<type>())
// NOLINTEND(bugprone-macro-parentheses)

/* NimBLE's, which its newer versions pass too. */
struct NimBLEConnInfo {
    EPDEMU_GIVES(BLEAddress, getAddress, BLEAddress())
    EPDEMU_ZERO(getConnHandle, getMTU, isEncrypted)
};

struct BLEServerCallbacks {
    virtual ~BLEServerCallbacks() = default;
    EPDEMU_CALLBACK(onConnect, BLEServer *)
    EPDEMU_CALLBACK(onConnect, BLEServer *, esp_ble_gatts_cb_param_t *)
    EPDEMU_CALLBACK(onConnect, BLEServer *, NimBLEConnInfo &)
    EPDEMU_CALLBACK(onDisconnect, BLEServer *)
    EPDEMU_CALLBACK(onDisconnect, BLEServer *, NimBLEConnInfo &, int)
    EPDEMU_CALLBACK(onMTUChange, uint16_t, NimBLEConnInfo &)
};

struct BLECharacteristicCallbacks {
    virtual ~BLECharacteristicCallbacks() = default;
    EPDEMU_CALLBACK(onRead, BLECharacteristic *)
    EPDEMU_CALLBACK(onRead, BLECharacteristic *, NimBLEConnInfo &)
    EPDEMU_CALLBACK(onWrite, BLECharacteristic *)
    EPDEMU_CALLBACK(onWrite, BLECharacteristic *, NimBLEConnInfo &)
    EPDEMU_CALLBACK(onNotify, BLECharacteristic *)
    EPDEMU_CALLBACK(onSubscribe, BLECharacteristic *, NimBLEConnInfo &, uint16_t)
};

struct BLEClientCallbacks {
    virtual ~BLEClientCallbacks() = default;
    EPDEMU_CALLBACK(onConnect, BLEClient *)
    EPDEMU_CALLBACK(onDisconnect, BLEClient *)
};

struct BLEDescriptor {
    EPDEMU_TAKES_ANYTHING(BLEDescriptor)
    EPDEMU_IGNORED(setValue, setNotifications, setIndications, setAccessPermissions, setDescription)
};

using BLE2902 = BLEDescriptor;

class BLECharacteristic {
  public:
    enum {
        PROPERTY_READ = 1,
        PROPERTY_WRITE = 2,
        PROPERTY_NOTIFY = 4,
        PROPERTY_BROADCAST = 8,
        PROPERTY_INDICATE = 16,
        PROPERTY_WRITE_NR = 32
    };
    EPDEMU_TAKES_ANYTHING(BLECharacteristic)
    EPDEMU_GIVES(BLEValue, getValue, BLEValue())
    EPDEMU_GIVES(BLEValue, readValue, BLEValue())
    EPDEMU_GIVES(uint8_t *, getData, nullptr)
    EPDEMU_GIVES(BLEUUID, getUUID, BLEUUID())
    EPDEMU_GIVES_A(BLEDescriptor, getDescriptor)
    EPDEMU_GIVES_A(BLEDescriptor, createDescriptor)
    EPDEMU_ZERO(getLength, getDataLength, canRead, canWrite, canNotify)
    EPDEMU_IGNORED(setValue, writeValue, notify, indicate, setCallbacks, addDescriptor,
                   setAccessPermissions, registerForNotify, subscribe)
};

struct BLEService {
    EPDEMU_GIVES_A(BLECharacteristic, createCharacteristic)
    EPDEMU_GIVES_A(BLECharacteristic, getCharacteristic)
    EPDEMU_GIVES(BLEUUID, getUUID, BLEUUID())
    EPDEMU_IGNORED(start, stop, addCharacteristic)
};

struct BLEAdvertising {
    EPDEMU_IGNORED(start, stop, addServiceUUID, setName, setAppearance, setScanResponse,
                   enableScanResponse, setMinPreferred, setMaxPreferred, setMinInterval,
                   setMaxInterval, setAdvertisementData, setScanResponseData, setManufacturerData,
                   setFlags)
};

using BLEAdvertisementData = BLEAdvertising;
using BLERemoteService = BLEService;
using BLERemoteCharacteristic = BLECharacteristic;

class BLEServer {
  public:
    EPDEMU_GIVES_A(BLEService, createService)
    EPDEMU_GIVES_A(BLEAdvertising, getAdvertising)
    EPDEMU_ZERO(getConnectedCount, getConnId, getPeerMTU)
    EPDEMU_IGNORED(setCallbacks, start, startAdvertising, disconnect, advertiseOnDisconnect,
                   updateConnParams)
};

class BLEClient {
  public:
    EPDEMU_GIVES(BLEService *, getService, nullptr)
    EPDEMU_ZERO(connect, isConnected, getRssi)
    EPDEMU_IGNORED(disconnect, setClientCallbacks, setMTU)
};

struct BLEScanResults;

struct BLEScan {
    EPDEMU_IGNORED(setAdvertisedDeviceCallbacks, setScanCallbacks, setActiveScan, setInterval,
                   setWindow, stop, clearResults)
    template <class... Any> static BLEScanResults start(uint32_t seconds, const Any &...);
};

struct BLEAdvertisedDevice {
#define EPDEMU_GIVES_VALUE(name) EPDEMU_GIVES(BLEValue, name, BLEValue())
    EPDEMU_EACH(EPDEMU_GIVES_VALUE, getName, getManufacturerData, getServiceData, toString)
    EPDEMU_GIVES(BLEAddress, getAddress, BLEAddress())
    EPDEMU_GIVES(BLEUUID, getServiceUUID, BLEUUID())
    EPDEMU_GIVES(uint8_t *, getPayload, nullptr)
    EPDEMU_GIVES_A(BLEScan, getScan)
    EPDEMU_ZERO(getRSSI, getPayloadLength, haveName, haveServiceUUID, haveServiceData,
                haveManufacturerData, isAdvertisingService)
};

/* Version 2 gives these by value and version 3 by pointer. */
struct BLEScanResults {
    EPDEMU_ZERO(getCount)
    EPDEMU_GIVES(BLEAdvertisedDevice, getDevice, BLEAdvertisedDevice())

    operator BLEScanResults *() const {
        return epdemu_shared<BLEScanResults>();
    }
};

template <class... Any> BLEScanResults BLEScan::start(uint32_t seconds, const Any &...) {
    delay(1000UL * seconds);
    return {};
}

struct BLEAdvertisedDeviceCallbacks {
    virtual ~BLEAdvertisedDeviceCallbacks() = default;
    EPDEMU_CALLBACK(onResult, BLEAdvertisedDevice)
    EPDEMU_CALLBACK(onResult, BLEAdvertisedDevice *)
};

class BLEDevice {
  public:
    EPDEMU_STARTS_IDLE(bool, init, "BLE", true)
    EPDEMU_GIVES_A(BLEServer, createServer)
    EPDEMU_GIVES_A(BLEClient, createClient)
    EPDEMU_GIVES_A(BLEAdvertising, getAdvertising)
    EPDEMU_GIVES_A(BLEScan, getScan)
    EPDEMU_GIVES(BLEAddress, getAddress, BLEAddress())
    EPDEMU_IGNORED(deinit, getInitialized, startAdvertising, stopAdvertising, setMTU, setPower,
                   setSecurityAuth, setSecurityPasskey)
};

#endif
