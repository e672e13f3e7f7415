# make demo     installs what is missing, builds, and shows an example
# make traces   writes the examples in traces/ again

DEMO_TRACE := traces/shelf-label.spi

.PHONY: demo traces

demo:
	@scripts/install-packages $(BUILD_PACKAGES)
	@echo "Building $(BUILD)/epdemu"
	@$(MAKE) --no-print-directory -s $(JOBS) all
	@scripts/show-demo $(BUILD)/epdemu $(DEMO_TRACE) $(BUILD)/demo.png

traces:
	@scripts/install-packages python3-pil fonts-dejavu-core
	PYTHONPATH=scripts $(PYTHON) -B -m example_traces traces
