/* In place of the library of this name: the same idle classes, under its names. */
#ifndef EPDEMU_NIMBLEDEVICE_H
#define EPDEMU_NIMBLEDEVICE_H

#include "BLEDevice.h"

#define EPDEMU_NIMBLE_NAME(name) using NimBLE##name = BLE##name;
EPDEMU_EACH(EPDEMU_NIMBLE_NAME, Device, Server, Service, Characteristic, Descriptor, Advertising,
            AdvertisementData, UUID, Address, Client, Scan, ScanResults, AdvertisedDevice,
            RemoteService, RemoteCharacteristic)
EPDEMU_EACH(EPDEMU_NIMBLE_NAME, ServerCallbacks, CharacteristicCallbacks, ClientCallbacks,
            AdvertisedDeviceCallbacks)

using NimBLEAttValue = BLEValue;

struct NIMBLE_PROPERTY {
    enum {
        BROADCAST = 1,
        READ = 2,
        WRITE_NR = 4,
        WRITE = 8,
        NOTIFY = 16,
        INDICATE = 32,
        READ_ENC = 512,
        WRITE_ENC = 4096
    };
};

#endif
