# Output and memory-to-memory nodes, as programs use them.

load ../../common
load ../../clients/client

setup() {
	need ffmpeg v4l2-ctl
	common_setup
	camshim run -p generic --unpaced -- v4l2-ctl -v width=320,height=240,pixelformat=RGB3 \
		--stream-mmap --stream-count 12 --stream-to film 2>/dev/null
}

CONVERT=(v4l2-ctl --set-fmt-video-out 'width=320,height=240,pixelformat=RGB3' --stream-from film
	--stream-loop --stream-count 6 --stream-to result)

# bats test_tags=slow
@test "GStreamer's v4l2convert converts and scales on vim2m" {
	need gst-launch-1.0
	for mode in mmap dmabuf; do
		GST_REGISTRY=$PWD/registry camshim run -p vim2m -- gst-launch-1.0 -q filesrc location=film ! \
			rawvideoparse format=rgb width=320 height=240 ! v4l2convert capture-io-mode=$mode ! \
			video/x-raw,format=YUY2,width=640,height=480 ! filesink location=result
		decode_raw result 640x480 yuyv422 | assert_every_frame 12
	done
}

@test "user pointers go in and come out" {
	camshim run -p vim2m -- "${CONVERT[@]}" -v width=320,height=240,pixelformat=BGR3 \
		--stream-user --stream-out-user 2>/dev/null
	decode_raw result 320x240 bgr24 | head -n 5 | assert_every_frame 5
}

@test "a flip acts on the frames of its own open file alone" {
	local same=(-v 'width=320,height=240,pixelformat=RGB3' --stream-mmap --stream-out-mmap)
	camshim run -p vim2m -- "${CONVERT[@]}" "${same[@]}" -c horizontal_flip=1 2>/dev/null
	assert_matches "$(frame-probe 320 240 <result)" '^0 h '
	camshim run -p vim2m -- sh -c 'v4l2-ctl -c horizontal_flip=1; exec "$@"' - \
		"${CONVERT[@]}" "${same[@]}" 2>/dev/null
	assert_matches "$(frame-probe 320 240 <result)" '^0 none '
}

@test "a camera's buffers go through a converter without a copy by the program" {
	need gst-launch-1.0
	GST_REGISTRY=$PWD/registry camshim run -p generic -p vim2m -- gst-launch-1.0 -q \
		v4l2src io-mode=dmabuf num-buffers=5 ! video/x-raw,format=RGB,width=320,height=240 ! \
		v4l2convert output-io-mode=dmabuf-import ! video/x-raw,format=BGR,width=320,height=240 ! \
		filesink location=result
	decode_raw result 320x240 bgr24 | assert_pattern 5
}

@test "FFmpeg writes to an output node" {
	echo 'device: {device_caps: [video-output, readwrite, streaming, ext-pix-format]}' >output.yaml
	camshim run -p ./output.yaml --unpaced --trace trace -- ffmpeg -nostdin -v error -f rawvideo \
		-pixel_format rgb24 -video_size 320x240 -i film -s 640x480 -pix_fmt yuyv422 -f v4l2 /dev/video0
	assert_equal "$(grep -c 'write.*614400' trace)" 12
}

@test "a conversion that cannot be made says so once, and marks its frames" {
	cat >odd.yaml <<-'END'
		device: {device_caps: [video-m2m, streaming]}
		formats: [{pixel_format: ODD1}]
		output_formats: [{pixel_format: RGB3}]
	END
	run camshim run -p ./odd.yaml -- "${CONVERT[@]/stream-loop/verbose}" --stream-mmap --stream-out-mmap
	assert_equal "$(grep -c '^camshim: .*ODD1' <<<"$output")" 1
	assert_contains "$output" error
}

@test "the keys of one kind of node are refused on another, with their place" {
	echo 'output_formats: [{pixel_format: YUYV}]' >bad.yaml
	run camshim check bad.yaml
	assert_contains "$output" "bad.yaml:1:17: 'output_formats' is for a memory-to-memory node"
	echo 'outputs: [HDMI]' >bad.yaml
	run camshim check bad.yaml
	assert_contains "$output" "bad.yaml:1:10: 'outputs' is for an output node"
}
