# The program's end of the channel and the wires serve the library's board as well.
LIBRARY_SOURCES += frontend/live/client.c frontend/live/packet.c frontend/live/wires.c
