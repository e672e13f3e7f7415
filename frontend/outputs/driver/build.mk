# make check-drivers   runs a generated driver for each case of the reference corpus
DRIVER_LANGUAGES ?= c ino py

.PHONY: check-drivers
check-drivers: all
	$(PYTHON) -B tests/sweeps/corpus_drivers.py $(BUILD) $(or $(EPDEMU_SHARED),../shared) \
		$(DRIVER_LANGUAGES)
