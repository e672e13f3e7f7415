LIBRARY_SOURCES += frontend/hosts/library/board.c
PUBLIC_HEADERS += frontend/hosts/library/epdemu_board.h
SEPARATE_SOURCES += $(wildcard frontend/hosts/library/example/*.c)
EXAMPLES += frontend/hosts/library/example
LINT_FLAGS += -Ifrontend/hosts/library
