# v4l2-ctl, directly and through libv4l2.

load ../common
load client

setup() {
	need v4l2-ctl ffmpeg
	common_setup
}

# capture PROFILE OPTION...: five paced frames in the file "frames".
capture() {
	camshim run -p "$1" -- v4l2-ctl "${@:2}" --stream-count 5 --stream-to frames
}

@test "v4l2-ctl streams from mapped buffers" {
	capture webcam --stream-mmap
	decode_raw frames 640x480 yuyv422 | assert_pattern 5
}

@test "v4l2-ctl streams to user pointers" {
	capture webcam --stream-user
	decode_raw frames 640x480 yuyv422 | assert_pattern 5
}

@test "v4l2-ctl waits with select" {
	capture generic -v width=320,height=240,pixelformat=NV12 --stream-mmap --stream-poll
	decode_raw frames 320x240 nv12 | assert_pattern 5
}

@test "v4l2-ctl streams to another camera's exported buffers" {
	camshim run -p webcam -p generic -- \
		v4l2-ctl --export-device /dev/video2 --stream-dmabuf --stream-count 5 --stream-to frames
	decode_raw frames 640x480 yuyv422 | assert_pattern 5
}

@test "v4l2-ctl streams three planes" {
	capture "$FIXTURES/clients/multi-planar.yaml" -v pixelformat=YM12 --stream-mmap
	decode_raw frames 320x240 yuv420p | assert_pattern 5
}

# bats test_tags=slow
@test "libv4l2 passes a native format through" {
	capture webcam -w --stream-mmap
	decode_raw frames 640x480 yuyv422 | assert_pattern 5
}

# v4l2-ctl cannot choose one of them, on a real driver either; client-gstreamer.bats does.
@test "libv4l2 adds the formats that it can convert to" {
	run -0 camshim run -- v4l2-ctl -w --list-formats
	assert_contains "$output" "[0]: 'YUYV' (YUYV 4:2:2)"
	assert_contains "$output" "'RGB3' (RGB3, emulated)"
}
