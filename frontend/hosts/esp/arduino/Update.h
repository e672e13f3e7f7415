/* Updates over the air, which are idle: none is offered, and one that firmware starts fails. */
#ifndef EPDEMU_UPDATE_H
#define EPDEMU_UPDATE_H

#include "HTTPClient.h"

#define UPDATE_SIZE_UNKNOWN 0xffffffff
enum { U_FLASH, U_SPIFFS = 100, U_FS = 100, UPDATE_ERROR_OK = 0 };

class UpdateClass {
  public:
    EPDEMU_STARTS_IDLE(bool, begin, "OTA", false)
    EPDEMU_GIVES(const char *, errorString, "epdemu makes no updates")
    EPDEMU_GIVES(String, getErrorString, errorString())
    EPDEMU_ZERO(write, writeStream, end, isRunning, isFinished, size, progress, remaining,
                canRollBack, rollBack)
    EPDEMU_IGNORED(abort, hasError, getError, clearError, printError, setMD5, runAsync, onProgress)
};

typedef enum {
    OTA_AUTH_ERROR,
    OTA_BEGIN_ERROR,
    OTA_CONNECT_ERROR,
    OTA_RECEIVE_ERROR,
    OTA_END_ERROR
} ota_error_t;

/* It also stands in for ElegantOTA. */
class ArduinoOTAClass {
  public:
    EPDEMU_STARTS_IDLE(void, begin, "OTA", void())
    EPDEMU_GIVES(void, handle, yield())
    EPDEMU_GIVES(void, loop, yield())
    EPDEMU_ZERO(getCommand)
    EPDEMU_EMPTY(getHostname)
    EPDEMU_CHAINED(end, setPort, setHostname, setPassword, setPasswordHash, setAuth,
                   setRebootOnSuccess, setAutoReboot, setMdnsEnabled, setTimeout, onStart, onEnd,
                   onError, onProgress)
};

typedef enum HTTPUpdateResult {
    HTTP_UPDATE_FAILED,
    HTTP_UPDATE_NO_UPDATES,
    HTTP_UPDATE_OK
} t_httpUpdate_return;

class HTTPUpdate {
  public:
    EPDEMU_STARTS_IDLE(t_httpUpdate_return, update, "OTA", HTTP_UPDATE_NO_UPDATES)
    EPDEMU_GIVES(t_httpUpdate_return, updateSpiffs, update())
    EPDEMU_ZERO(getLastError)
    EPDEMU_EMPTY(getLastErrorString)
    EPDEMU_IGNORED(rebootOnUpdate, setFollowRedirects, setLedPin, onStart, onEnd, onError,
                   onProgress)
};

inline UpdateClass Update;
inline ArduinoOTAClass ArduinoOTA, ElegantOTA, AsyncElegantOTA;
inline HTTPUpdate httpUpdate, ESPhttpUpdate;

#endif
