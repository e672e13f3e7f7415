/* mDNS and the DNS server, which are idle. */
#ifndef EPDEMU_ESPMDNS_H
#define EPDEMU_ESPMDNS_H

#include "WiFi.h"

class MDNSResponder {
  public:
    EPDEMU_STARTS_IDLE(bool, begin, "mDNS", true)
    EPDEMU_IGNORED(end, close, update, setInstanceName, addService, addServiceTxt, enableArduino,
                   enableWorkstation)
    EPDEMU_ZERO(queryService, port)
    EPDEMU_EMPTY(hostname)
    EPDEMU_GIVES(IPAddress, queryHost, IPAddress())
    EPDEMU_GIVES(IPAddress, IP, IPAddress())
    EPDEMU_GIVES(IPAddress, address, IPAddress())
};

inline MDNSResponder MDNS;

enum class DNSReplyCode { NoError, FormError, ServerFailure, NonExistentDomain };

class DNSServer {
  public:
    EPDEMU_STARTS_IDLE(bool, start, "a DNS server", true)
    EPDEMU_GIVES(void, processNextRequest, yield())
    EPDEMU_IGNORED(stop, setTTL, setErrorReplyCode)
};

#endif
