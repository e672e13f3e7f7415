BUILD_PACKAGES += libstb-dev fonts-dejavu-core
EXAMPLES += frontend/lut/examples
