LIBRARY_SOURCES += frontend/library/board.c
PUBLIC_HEADERS += frontend/library/epdemu_board.h
