noinst_LIBRARIES += libdevice.a
libdevice_a_SOURCES = \
	src/device/assemble.c src/device/assemble.h \
	src/device/behaviour.c src/device/behaviour.h \
	src/device/buffer.c src/device/buffer.h \
	src/device/call.h \
	src/device/caller.c src/device/caller.h \
	src/device/capture.c src/device/capture.h \
	src/device/cluster.c src/device/cluster.h \
	src/device/decode.c src/device/decode.h \
	src/device/device.c src/device/device.h \
	src/device/entry.c src/device/entry.h \
	src/device/event.c src/device/event.h \
	src/device/fault.c src/device/fault.h \
	src/device/features.c src/device/features.h \
	src/device/file.c src/device/file.h \
	src/device/folder.c src/device/folder.h \
	src/device/format.c src/device/format.h \
	src/device/framework.c src/device/framework.h \
	src/device/gather.c src/device/gather.h \
	src/device/input.c src/device/input.h \
	src/device/io.c src/device/io.h \
	src/device/ioctl.c src/device/ioctl.h \
	src/device/lock.c src/device/lock.h \
	src/device/lookup.c src/device/lookup.h \
	src/device/media.c src/device/media.h \
	src/device/memory.c src/device/memory.h \
	src/device/metadata.c src/device/metadata.h \
	src/device/mode.c src/device/mode.h \
	src/device/naming.c src/device/naming.h \
	src/device/owner.c src/device/owner.h \
	src/device/pad.c src/device/pad.h \
	src/device/plug.c src/device/plug.h \
	src/device/publish.c src/device/publish.h \
	src/device/query.c src/device/query.h \
	src/device/queue.c src/device/queue.h \
	src/device/readiness.c src/device/readiness.h \
	src/device/setup.c src/device/setup.h \
	src/device/shrink.c src/device/shrink.h \
	src/device/state.h \
	src/device/statx.h \
	src/device/stream.c src/device/stream.h \
	src/device/system.c src/device/system.h \
	src/device/table.c src/device/table.h \
	src/device/trace.c src/device/trace.h \
	src/device/tree.c src/device/tree.h \
	src/device/udev.c src/device/udev.h \
	src/device/uvcvideo.c src/device/uvcvideo.h \
	src/device/validate.c src/device/validate.h \
	src/device/value.c src/device/value.h \
	src/device/wide-time.c src/device/wide-time.h

tests/programs/damage: libdevice.a libframes.a
