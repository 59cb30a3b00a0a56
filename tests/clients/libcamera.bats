# libcamera's cam, with two webcams and without root.

load ../common
load client

setup() {
	need cam
	common_setup
}

with_cameras() {
	as_user camshim run -p webcam -p webcam -- "$@"
}

@test "cam lists both cameras" {
	run -0 with_cameras cam -l
	assert_line "1: 'Desk Webcam 1080p' (\_SB_.CAM0-1:1.0-1209:0001)"
	assert_line "2: 'Desk Webcam 1080p' (\_SB_.CAM1-1:1.0-1209:0001)"
}

@test "cam shows the controls" {
	run -0 with_cameras cam -c2 --list-controls
	assert_line 'Control: ExposureTime: [300..204700]'
	assert_line 'Control: AeEnable: [false..true]'
	assert_contains "$output" 'Control: Brightness: [-1.0'
}

# bats test_tags=slow
@test "cam captures YUYV from the camera that it was asked for" {
	need ffmpeg v4l2-ctl
	with_cameras sh -c 'v4l2-ctl -d2 -c saturation=0 && for n in 1 2; do
		cam -c$n -C5 -s pixelformat=YUYV,width=320,height=240 --file=frames$n || exit; done'
	decode_raw frames1 320x240 yuyv422 | assert_pattern 5
	assert_colours "$(decode_raw frames2 320x240 yuyv422 | tail -n 1)" '191 191 191  112 112 112'
}

@test "cam captures MJPEG" {
	need ffmpeg
	with_cameras cam -c2 -C5 -s pixelformat=MJPEG,width=640,height=480 --file=frames
	decode frames 640x480 -f mjpeg | assert_pattern 5
}

# bats test_tags=slow
@test "GStreamer's libcamerasrc captures 1080p from the Raspberry Pi" {
	need gst-launch-1.0 ffmpeg
	GST_REGISTRY=$PWD/registry camshim run -p raspberrypi4-imx219 -- gst-launch-1.0 -q libcamerasrc ! \
		video/x-raw,format=NV12,width=1920,height=1080 ! identity eos-after=9 ! filesink location=frames
	run decode_raw frames 1920x1080 nv12
	assert_matches "${lines[7]}" '^[0-9]+ none '
	MARGIN=60 assert_colours "${lines[7]}" '191 191 191  0 191 0  191 0 0  0 0 191'
}
