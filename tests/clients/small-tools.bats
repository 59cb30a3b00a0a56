# yavta and fswebcam.

load ../common
load client

# bats test_tags=slow
@test "yavta captures to mapped buffers and to user pointers" {
	need yavta ffmpeg
	for memory in --nbufs=8 --userptr; do
		camshim run -- yavta "$memory" -f YUYV -s 320x240 --capture=5 --file="frames$memory" /dev/video0
		decode_raw "./frames$memory" 320x240 yuyv422 | assert_pattern 5
	done
}

@test "yavta captures two planes" {
	need yavta ffmpeg
	camshim run -p "$FIXTURES/clients/multi-planar.yaml" -- \
		yavta -f NV12M -s 640x480 --capture=5 --file=frames /dev/video0
	decode_raw frames 640x480 nv12 | assert_pattern 5
}

@test "fswebcam takes a picture, and leaves the camera free without STREAMOFF" {
	need fswebcam ffmpeg
	camshim run -- sh -c 'fswebcam "$@" first.png && fswebcam "$@" -p YUYV second.png' - \
		--no-banner -r 640x480 --png 1
	decode first.png 640x480 | assert_pattern 1
	# It takes limited-range YUV for full-range.
	decode second.png 640x480 | MARGIN=24 assert_pattern 1
}

@test "fswebcam sets a control and uses read()" {
	need fswebcam ffmpeg
	camshim run -p generic -- \
		fswebcam --read -p RGB24 -s 'Vertical Flip=True' --no-banner -r 320x240 --png 1 out.png
	assert_matches "$(decode out.png 320x240)" '^[0-9]+ v '
}
