# WITHOUT names the parts to leave out of a build: `make WITHOUT='window avr'`. `hosts` stands for
# every firmware host. What is left needs nothing that only Linux has.

HOSTS := arduino avr linux micropython pico renode
ABSENT_PARTS := $(sort $(WITHOUT) $(if $(filter hosts,$(WITHOUT)),$(HOSTS)))

ifneq ($(filter-out window hosts $(HOSTS),$(WITHOUT)),)
$(error WITHOUT takes any of: window hosts $(HOSTS))
endif

# For each part, its folders and its commands.
window_FOLDERS := window
window_COMMANDS := view
arduino_FOLDERS := hosts/esp
arduino_COMMANDS := arduino
avr_COMMANDS := avr
hosts_COMMANDS := run
hosts_FOLDERS := $(filter-out hosts/library hosts/link,$(patsubst frontend/%,%,$(wildcard frontend/hosts/*)))
$(foreach host,$(HOSTS),$(eval $(host)_FOLDERS += hosts/$(host)))

ifneq ($(filter hosts,$(WITHOUT)),)
ATTACH := no
SEPARATE_SOURCES += $(wildcard frontend/hosts/link/*.c)
endif

LEFT_OUT_COMMANDS := $(foreach part,$(ABSENT_PARTS),$($(part)_COMMANDS:%=frontend/commands/%_command.c))
LEFT_OUT := $(LEFT_OUT_COMMANDS) $(foreach part,$(ABSENT_PARTS),$($(part)_FOLDERS:%=frontend/%/%))

# Each is the main of a helper program, which its own folder's build.mk builds.
SEPARATE_SOURCES += $(wildcard frontend/commands/programs/*.c)
