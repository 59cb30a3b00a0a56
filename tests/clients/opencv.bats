# OpenCV in Python. Debian's gives an index to GStreamer, and lets other backends try a path first.

# bats file_tags=slow

load ../common
load client

# Debian's packages are not on the path of any other Python.
OPENCV=(/usr/bin/python3 "$FIXTURES/clients/opencv.py")

setup() {
	need /usr/bin/python3 v4l2-ctl
	/usr/bin/python3 -c 'import importlib.util as u; exit(not u.find_spec("cv2"))' ||
		need python3-opencv
	common_setup
	export GST_REGISTRY=$BATS_FILE_TMPDIR/registry.bin
}

# capture PROFILE ARGUMENT...: checks five frames of the size that OpenCV reports.
capture() {
	run -0 --separate-stderr camshim run -p "$1" -- "${OPENCV[@]}" "${@:2}" FRAME_WIDTH FRAME_HEIGHT
	frame-probe "${lines[-2]#* }" "${lines[-1]#* }" <frames | assert_pattern 5
}

@test "OpenCV opens a camera by index" { capture webcam 0 ANY; }
@test "OpenCV opens a camera by path" { capture webcam /dev/video0 ANY; }

# With ANY, its GStreamer backend reads the node as a file and at times leaves it open and busy.
@test "OpenCV opens by path a camera that has read()" { capture generic /dev/video0 V4L2; }

@test "OpenCV sets the format, size and rate" {
	capture webcam 0 V4L2 FOURCC=MJPG FRAME_WIDTH=1280 FRAME_HEIGHT=720 FPS=15
	assert_line "FOURCC $((0x47504a4d))"
	assert_line 'FRAME_WIDTH 1280'
	assert_line 'FPS 15'
}

@test "OpenCV gets and sets controls" {
	run -0 camshim run -- sh -c 'v4l2-ctl -c gain=17 && "$@" && v4l2-ctl -C zoom_absolute' - \
		"${OPENCV[@]}" /dev/video0 V4L2 GAIN BRIGHTNESS ZOOM=250 SATURATION=0
	assert_output "$(printf '%s\n' 'GAIN 17' 'BRIGHTNESS 128' 'ZOOM 250' 'SATURATION 0' \
		'zoom_absolute: 250')"
	assert_colours "$(frame-probe 640 480 <frames | tail -n 1)" '191 191 191  112 112 112'
}
