# The wires and the program's end of the channel are part of libepdemu. Attaching to `epdemu run`
# needs Linux: with ATTACH=no the library is plain C11, and its boards always run on their own.
ATTACH ?= yes

LINK_ATTACHED := $(addprefix frontend/hosts/link/,client.c packet.c queue.c)
LINK_ALONE := frontend/hosts/link/no_client.c

LIBRARY_SOURCES += frontend/hosts/link/wires.c $(if $(filter yes,$(ATTACH)),$(LINK_ATTACHED),$(LINK_ALONE))
SEPARATE_SOURCES += frontend/hosts/link/client.c $(LINK_ALONE)
