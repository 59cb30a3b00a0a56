noinst_LIBRARIES += libframes.a
## The loops over samples are written for the vectoriser, which -O2 alone holds back in GCC.
libframes_a_CFLAGS = $(AM_CFLAGS) -ftree-vectorize
libframes_a_SOURCES = \
	src/frames/bytes.h \
	src/frames/colour.c src/frames/colour.h \
	src/frames/encoder.c src/frames/encoder.h \
	src/frames/libjpeg.c src/frames/libjpeg.h \
	src/frames/pack.c src/frames/pack.h \
	src/frames/pattern.c src/frames/pattern.h \
	src/frames/picture.h \
	src/frames/raster.c src/frames/raster.h \
	src/frames/renderer.c src/frames/renderer.h

tests/programs/frames-render: libframes.a
