/* A sketch may call a function above its definition, so the build declares it, as the IDE does. */
#ifndef HOSTS_COMPILE_PROTOTYPES_H
#define HOSTS_COMPILE_PROTOTYPES_H

/* Copies preprocessed C++, declaring each function of its .ino files just before the first
 * declaration that uses it early. Line numbers do not change. The caller frees the copy. */
char *add_prototypes(const char *source);

#endif
