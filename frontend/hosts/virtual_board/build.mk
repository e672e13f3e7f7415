# The guest's side of the board is a shared object for interpreters. It also ships as source, with
# what only compiled firmware needs, and is built with each user's own compiler and flags.
GUEST_LINK := $(addprefix frontend/hosts/virtual_board/guest/,board_link.c settings.c crash.c)
GUEST_HEADERS := $(call find,frontend/hosts/virtual_board/guest,*.h)
GUEST_SOURCES := $(call find,frontend/hosts/virtual_board/guest,*.c)

SEPARATE_SOURCES += $(GUEST_SOURCES)
HELPERS += $(LIBEXEC)/epdemu-guest.so \
	$(patsubst frontend/hosts/virtual_board/%,$(LIBEXEC)/%,$(GUEST_HEADERS) $(GUEST_SOURCES))
LINT_FLAGS += -Ifrontend/hosts/virtual_board/guest
LINT_CXX_FLAGS += -Ifrontend/hosts/virtual_board/guest

# It is loaded into users' programs, so it is built without our sanitizers.
$(LIBEXEC)/epdemu-guest.so: $(GUEST_LINK) $(GUEST_HEADERS)
	@mkdir -p $(@D)
	$(filter-out -fsanitize% -fno-sanitize%,$(COMPILE) $(LDFLAGS)) -fPIC \
		-fno-semantic-interposition -shared $(GUEST_LINK) -o $@

$(LIBEXEC)/guest/%: frontend/hosts/virtual_board/guest/%
	@mkdir -p $(@D)
	@cp $< $@
