# The program's end of the channel and the wires serve the library's board as well.
LIBRARY_SOURCES += frontend/hosts/link/client.c frontend/hosts/link/packet.c frontend/hosts/link/wires.c
