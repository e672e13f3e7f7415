BUILD_PACKAGES += libgif-dev
FRONTEND_LIBS += -lgif
