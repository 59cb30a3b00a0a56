# record --frames, with a fake camera as the device.

load ../common
load ../frames/frames

setup() {
	common_setup
	need v4l2-ctl
	cat >device.yaml <<-'EOF'
		controls:
		  - {id: brightness, min: 0, max: 255, default: 128}
		  - {id: horizontal_flip}
		formats:
		  - {pixel_format: YUYV, sizes: [320x180]}
		  - {pixel_format: MJPG, sizes: [320x180]}
		  - {pixel_format: RGB3, sizes: [160x90]}
	EOF
	GRAB='v4l2-ctl --silent --stream-mmap --stream-count'
}

# on PROFILE SHELL_COMMAND
on() {
	camshim run --unpaced -p "$1" -- sh -ec "$2"
}

@test "frames come back byte for byte in their mode and converted in others, wherever the pair is" {
	mkdir first
	for format in YUYV MJPG; do
		on device.yaml "v4l2-ctl -v pixelformat=$format; $GRAB=3 --stream-to=real
			v4l2-ctl --all >before
			camshim record /dev/video0 --frames 3 -o first/my.yaml
			v4l2-ctl --all >after"
		assert_same_file after before
		assert_equal "$(ls first)" $'my.frames\nmy.yaml'
		mv first/* .
		on my.yaml "$GRAB=6 --stream-to=replayed"
		cmp replayed <(cat real real)
		on my.yaml "v4l2-ctl -v pixelformat=RGB3; $GRAB=4 --stream-to=other"
		assert_equal "$(frame-probe 160 90 <other | cut -d' ' -f1 | xargs)" "0 1 2 0"
	done
}

@test "runts, padding and the ERROR flag are kept" {
	frames-render MJPG 320x180 >whole.jpg
	cat whole.jpg <(head -c 99 /dev/zero) whole.jpg >padded.mjpeg
	cat >>device.yaml <<-'EOF'
		device: {driver: uvcvideo}
		frames: padded.mjpeg
		faults:
		  - {frame: short, bytes: 1, times: 1, per: stream}
		  - {frame: error, after: 3, times: 1, per: stream}
	EOF
	for format in YUYV MJPG; do
		on device.yaml "v4l2-ctl -v pixelformat=$format
			$GRAB=5 --verbose --stream-to=real >real.log 2>&1
			camshim record /dev/video0 --frames 6 -o my.yaml"
		on my.yaml "$GRAB=5 --verbose --stream-to=replayed >replayed.log 2>&1"
		cmp replayed real
		grep -q 'bytesused: *1 ' replayed.log
		assert_matches "$(grep 'seq: *3 ' replayed.log)" error
	done
}

@test "controls that were set during the recording are not applied twice" {
	on device.yaml "v4l2-ctl -c brightness=150,horizontal_flip=1; $GRAB=2 --stream-to=real
		camshim record /dev/video0 --frames 2 -o my.yaml"
	on my.yaml "$GRAB=2 --stream-to=replayed"
	cmp replayed real
	on my.yaml "v4l2-ctl -c horizontal_flip=0 -v pixelformat=RGB3; $GRAB=1 --stream-to=other"
	assert_matches "$(frame-probe 160 90 <other)" "^0 none "
}

# bats test_tags=slow
@test "a device that is busy or gives no frames is an error, and nothing is written" {
	run -1 on device.yaml "mkfifo held; $GRAB=9 --stream-to=held &
		trap \"kill -9 \$!\" EXIT
		exec 4<held
		head -c 1 <&4 >/dev/null
		camshim record /dev/video0 --frames 1 -o my.yaml"
	assert_contains "$output" "cannot record frames of /dev/video0: another program is using it"
	echo 'faults: [{frame: stall, after: 2}]' >>device.yaml
	run -1 camshim run -p device.yaml -- camshim record /dev/video0 --frames 3 -o my.yaml
	assert_contains "$output" "it gave 2 of 3 frames, and then none for 5 seconds"
	run -1 on webcam "camshim record /dev/video1 --single --frames 1 -o my.yaml"
	assert_contains "$output" "not a node that captures video"
	assert_equal "$(compgen -G 'my.*')" ""
}

@test "the number of frames has limits, and the profile needs a file" {
	for count in 0 100001 many; do
		run -2 camshim record /dev/video0 --frames $count -o my.yaml
		assert_contains "$output" "from 1 to 100000, not '$count'"
	done
	run -2 camshim record /dev/video0 --frames 1
	assert_contains "$output" "name its file with -o"
	run -1 on device.yaml "camshim record /dev/video0 --frames 10000 -o my.yaml"
	assert_contains "$output" "the limit of 1024 MiB"
}

@test "a damaged file of frames gives frames, damaged frames or an error" {
	echo 'formats: [{pixel_format: NV12, sizes: [4x4]}]' >small.yaml
	on small.yaml "camshim record /dev/video0 --frames 3 -o my.yaml"
	head -c -1 my.frames >cut.frames
	frames-render NV12 4x4 file=cut.frames count=2 >frames
	run -3 frames-render NV12 4x4 file=cut.frames first=2
	head -c 50 my.frames >cut.frames
	assert_refused cut.frames "no whole frame"
}
