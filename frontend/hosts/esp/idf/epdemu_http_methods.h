/* The methods that all the HTTP servers name. */
#ifndef EPDEMU_HTTP_METHODS_H
#define EPDEMU_HTTP_METHODS_H

typedef enum http_method {
    HTTP_DELETE,
    HTTP_GET,
    HTTP_HEAD,
    HTTP_POST,
    HTTP_PUT,
    HTTP_OPTIONS = 6,
    HTTP_PATCH = 28,
    HTTP_ANY = 255
} httpd_method_t,
    HTTPMethod;

#endif
