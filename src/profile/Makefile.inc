noinst_LIBRARIES += libprofile.a
libprofile_a_SOURCES = \
	src/profile/base64.c src/profile/base64.h \
	src/profile/classes.c src/profile/classes.h \
	src/profile/control-names.c src/profile/control-names.h \
	src/profile/control-read.c src/profile/control-read.h \
	src/profile/control-rules.c src/profile/control-rules.h \
	src/profile/control-write.c \
	src/profile/document.c src/profile/document.h \
	src/profile/error.c src/profile/error.h \
	src/profile/fault-text.c src/profile/fault-text.h \
	src/profile/fields.c src/profile/fields.h \
	src/profile/graph.h \
	src/profile/image.c src/profile/image.h \
	src/profile/ioctl-names.c src/profile/ioctl-names.h \
	src/profile/links.c src/profile/links.h \
	src/profile/links-read.c \
	src/profile/lint.c src/profile/lint.h \
	src/profile/load.c src/profile/load.h \
	src/profile/locate.c src/profile/locate.h \
	src/profile/menu-read.c \
	src/profile/mode-rules.c src/profile/mode-rules.h \
	src/profile/mode-text.c src/profile/mode-text.h \
	src/profile/modes.h \
	src/profile/names.c src/profile/names.h \
	src/profile/observed.c src/profile/observed.h \
	src/profile/payload.c src/profile/payload.h \
	src/profile/payload-read.c \
	src/profile/payload-write.c src/profile/payload-write.h \
	src/profile/pixel.c src/profile/pixel.h \
	src/profile/profile.c src/profile/profile.h \
	src/profile/section-about.c \
	src/profile/section-controls.c \
	src/profile/section-device.c \
	src/profile/section-faults.c \
	src/profile/section-formats.c \
	src/profile/section-inputs.c \
	src/profile/section-media.c \
	src/profile/section-nodes.c \
	src/profile/section-stream.c \
	src/profile/section-usb.c \
	src/profile/sections.h \
	src/profile/subdev.h \
	src/profile/suggest.c src/profile/suggest.h \
	src/profile/text.c src/profile/text.h \
	src/profile/usual-camera.c src/profile/usual-camera.h \
	src/profile/v4l2.h \
	src/profile/write.c src/profile/write.h \
	src/profile/yaml-out.c src/profile/yaml-out.h

include src/profile/catalogue.inc
