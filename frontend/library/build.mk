LIBRARY_SOURCES += frontend/library/board.c
PUBLIC_HEADERS += frontend/library/epdemu_board.h
SEPARATE_SOURCES += $(wildcard frontend/library/example/*.c)
EXAMPLES += frontend/library/example
LINT_FLAGS += -Ifrontend/library
