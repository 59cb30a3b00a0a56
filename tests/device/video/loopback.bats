# What one program writes, others capture.

load ../../common
load ../../clients/client

# in_run SCRIPT: in a run with the shipped loopback, where `writer` streams the pattern until it is killed.
in_run() {
	need ffmpeg v4l2-ctl
	camshim run -p generic --unpaced -- v4l2-ctl -v width=320,height=240,pixelformat=YUYV \
		--stream-mmap --stream-count 100 --stream-to film 2>/dev/null
	writer() {
		exec ffmpeg -nostdin -v error -re -stream_loop -1 -f rawvideo -pixel_format yuyv422 \
			-video_size 320x240 -framerate 20 -i film -f v4l2 /dev/video0
	}
	is_camera() { v4l2-ctl -D | grep -q 'Video Capture'; }
	export -f writer is_camera wait_until fail
	camshim run -p loopback -- bash -ec "$1"
}

@test "it answers as v4l2loopback did, with and without exclusive_caps" {
	"$SOURCE/tests/kernel/probe-loopback" camshim "$SOURCE/profiles/loopback.yaml" >answers
	assert_same_file answers "$FIXTURES/loopback.txt"
}

# bats test_tags=slow
@test "two programs capture what FFmpeg writes" {
	# shellcheck disable=SC2016
	in_run 'writer & wait_until is_camera
		v4l2-ctl --stream-mmap --stream-count 5 --stream-to first 2>/dev/null & reader=$!
		ffmpeg -nostdin -v error -f v4l2 -i /dev/video0 -frames:v 5 -c copy -f rawvideo second
		wait $reader; kill %1'
	for file in first second; do
		decode_raw $file 320x240 yuyv422 >lines
		assert_equal "$(wc -l <lines)" 5
		assert_colours "$(tail -n 1 lines)" "$PLAIN"
		(($(cut -d ' ' -f 1 lines | sort -u | wc -l) > 1))
	done
}

@test "it is an output again once the writer has been killed" {
	# shellcheck disable=SC2016
	run in_run 'writer & wait_until is_camera; kill -KILL $!; wait $! 2>/dev/null || v4l2-ctl -D'
	assert_contains "$output" 'Video Output'
	refute_contains "$output" 'Video Capture'
}

@test "a frame outlasts its writer under keep_format" {
	in_run 'v4l2-ctl --set-fmt-video-out width=320,height=240,pixelformat=YUYV
		v4l2-ctl -c keep_format=1
		head -c 153600 film >frame; dd if=frame of=/dev/video0 bs=1M status=none
		dd if=/dev/video0 of=read bs=1M count=1 status=none'
	cmp frame read
}

@test "sustain_framerate repeats the last frame, and timeout blanks it" {
	in_run 'v4l2-ctl --set-fmt-video-out width=320,height=240,pixelformat=YUYV
		v4l2-ctl -c keep_format=1,sustain_framerate=1
		exec 3<>/dev/video0; head -c 153600 film >frame; dd if=frame bs=1M status=none >&3
		dd if=/dev/video0 of=repeated bs=1M count=3 status=none
		v4l2-ctl -c sustain_framerate=0,timeout=20
		dd if=/dev/video0 of=blank bs=1M count=2 status=none'
	cat frame frame frame | cmp - repeated
	tail -c 153600 blank | cmp - <(head -c 153600 /dev/zero)
}

waits() {
	camshim run -p loopback -- loopback-waits "$1"
}

@test "sustain_framerate reaches a reader that waits in DQBUF" { waits control_ends_dequeue; }
@test "sustain_framerate reaches a reader that waits in poll" { waits control_ends_poll; }
@test "a signal gives a waiting reader the last frame again" { waits signal_repeats_frame; }
@test "a thread that polls for events takes no frame's waking away" { waits another_thread_polls; }

@test "a loopback that cannot capture is refused, with its place" {
	printf 'device: {device_caps: [video-output]}\nloopback: {}\n' >bad.yaml
	run camshim check bad.yaml
	assert_contains "$output" "bad.yaml:2:11: a loopback needs video-capture"
}
