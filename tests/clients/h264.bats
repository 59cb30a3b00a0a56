# H.264 from a camera and from a memory-to-memory encoder. FFmpeg's decoder is the judge.

load ../common
load client

setup() {
	need ffmpeg ffprobe
	common_setup
	export GST_REGISTRY=$PWD/registry
	cat >encoder.yaml <<-'EOF'
		device: {driver: bcm2835-codec, card: bcm2835-codec-encode, device_caps: [video-m2m-mplane, streaming, ext-pix-format]}
		formats: [{pixel_format: H264, sizes: {32x32-1920x1920/2x2: [30]}}]
		controls: [{id: video_bitrate, min: 25000, max: 25000000, step: 25000, default: 10000000}]
	EOF
	printf '%s\n' "[0]: 'H264' (H.264, compressed)" $'\tSize: Discrete 640x360' \
		$'\t\tInterval: Discrete 0.033s (30.000 fps)' | camshim import - >camera.yaml 2>/dev/null
}

PI=raspberrypi4-imx219

# capture FILE COUNT [CAMSHIM_OPTION...]
capture() {
	camshim run --unpaced -p ./camera.yaml "${@:3}" -- \
		v4l2-ctl --stream-mmap --stream-skip="${SKIP:-0}" --stream-count="$2" --stream-to="$1"
}

decode_strictly() {
	decode "$1" "$2" -err_detect explode -xerror
}

# encode FILE V4L2_CTL_OPTION...: the frames of the file "raw", on the Raspberry Pi.
encode() {
	camshim run -p $PI -- v4l2-ctl -d 11 -x width=640,height=360,pixelformat=YU12 "${@:2}" \
		--stream-mmap --stream-out-mmap --stream-from=raw --stream-to="$1"
}

key_frames() {
	ffprobe -v error -show_entries packet=flags -of csv=p=0 "$1" | grep -n K | cut -d: -f1 | xargs
}

count_headers() {
	LC_ALL=C grep -obUaP '\x00\x00\x01\x67' "$1" | wc -l
}

hide_library() {
	mkdir hidden
	touch hidden/libopenh264.so.{7,8}
	export LD_LIBRARY_PATH=$PWD/hidden
}

@test "a camera's H264 mode carries the pattern" {
	camshim run --unpaced -p ./camera.yaml -- \
		ffmpeg -nostdin -v error -input_format h264 -i /dev/video0 -frames 8 -c copy out.h264
	decode_strictly out.h264 640x360 | assert_every_frame 8
}

@test "a reader may begin at any frame of a camera, and lose any" {
	need v4l2-ctl
	SKIP=7 capture late.h264 2
	SKIP=20 capture later.h264 1
	cat late.h264 later.h264 >out.h264
	assert_equal "$(decode_strictly out.h264 640x360 | cut -d' ' -f1 | xargs)" "7 8 20"
}

@test "a film and a picture are encoded for a camera" {
	need v4l2-ctl
	frames-render YU12 320x240 count=4 | ffmpeg -v error -f rawvideo -s 320x240 -i - film.y4m
	frames-render MJPG 320x240 first=9 >picture.jpg
	capture film.h264 4 --frames film.y4m
	decode_strictly film.h264 640x360 | assert_every_frame 4
	capture picture.h264 3 --frames picture.jpg
	assert_equal "$(decode_strictly picture.h264 640x360 | cut -d' ' -f1 | xargs)" "9 9 9"
}

@test "without OpenH264 a camera still streams, and everything says what to install" {
	need v4l2-ctl
	frames-render H264 640x360 count=2 >own.h264
	frames-render MJPG 320x240 >picture.jpg
	frames-render YU12 640x360 >raw
	hide_library
	run -0 capture filler 1
	assert_contains "$output" "install libopenh264"
	assert_equal "$(od -An -tu1 -j7 -N3 filler | xargs)" "0 128 128"
	run -0 capture passed 2 --frames own.h264
	refute_contains "$output" "libopenh264"
	assert_same_file passed own.h264
	run capture nothing 1 --frames picture.jpg
	assert_contains "$output" "install libopenh264"
	run ! camshim run -p ./encoder.yaml -- \
		ffmpeg -nostdin -v error -f rawvideo -s 640x360 -i raw -c:v h264_v4l2m2m out.mp4
	assert_contains "$output" "install libopenh264"
}

@test "the encoder starts no thread" {
	need strace
	unsanitized "the sanitizer starts one"
	strace -f -qq -e trace=clone,clone3 -o calls frames-render H264 1280x720 count=3 >out.h264
	assert_equal "$(<calls)" ""
	decode_strictly out.h264 1280x720 | assert_every_frame 3
}

# bats test_tags=slow
@test "FFmpeg's h264_v4l2m2m writes every frame" {
	frames-render YU12 640x360 count=30 >raw
	for profile in ./encoder.yaml $PI; do
		camshim run -p "$profile" -- ffmpeg -nostdin -v error -y -f rawvideo -s 640x360 -i raw \
			-c:v h264_v4l2m2m -b:v 2M -g 12 out.mp4
		decode_strictly out.mp4 640x360 | assert_every_frame 30
	done
	assert_equal "$(key_frames out.mp4)" "1 13 25"
}

# bats test_tags=slow
@test "GStreamer's v4l2h264enc writes every frame" {
	need gst-launch-1.0
	frames-render NV12 640x360 count=30 >raw
	for profile in ./encoder.yaml $PI; do
		camshim run -p "$profile" -- gst-launch-1.0 -q filesrc location=raw ! \
			rawvideoparse width=640 height=360 format=nv12 colorimetry=bt601 ! \
			v4l2h264enc ! filesink location=out.h264
		decode_strictly out.h264 640x360 | assert_every_frame 30
	done
}

# bats test_tags=slow
@test "the Raspberry Pi's camera goes through libcamerasrc into its encoder" {
	need gst-launch-1.0
	gst-inspect-1.0 libcamerasrc >/dev/null || skip "missing tool: libcamerasrc"
	rm "$GST_REGISTRY" # which was made without the encoder
	camshim run -p $PI -- gst-launch-1.0 -q libcamerasrc ! \
		video/x-raw,width=640,height=480,format=NV12,interlace-mode=progressive,colorimetry=bt709 ! \
		identity eos-after=6 ! v4l2h264enc ! filesink location=out.h264
	decode_strictly out.h264 640x480 >frames
	assert_equal "$(grep -cE '^[0-9]+ none ' frames)" 5
	sort -ncu frames
}

@test "an encoder has a rate on its output queue alone" {
	need v4l2-compliance
	run camshim run -p $PI -- v4l2-compliance -d 11
	assert_contains "$output" "test VIDIOC_G/S_PARM: OK"
	assert_contains "$output" "test VIDIOC_(TRY_)ENCODER_CMD: OK"
}

@test "the period of key frames and the repeating of headers follow their controls" {
	need v4l2-ctl
	frames-render YU12 640x360 count=12 >raw
	encode once.h264 -c h264_i_frame_period=5
	encode repeated.h264 -c video_gop_size=4,repeat_sequence_header=1
	assert_equal "$(key_frames once.h264), $(count_headers once.h264)" "1 6 11, 1"
	assert_equal "$(key_frames repeated.h264), $(count_headers repeated.h264)" "1 5 9, 3"
	decode_strictly once.h264 640x360 | assert_every_frame 12
}

# bats test_tags=slow
@test "a frame's bits follow the bitrate and the frame rate" {
	need v4l2-ctl
	ffmpeg -v error -f lavfi -i testsrc2=640x360 -frames 30 -f rawvideo -pix_fmt yuv420p raw
	encode low -c video_bitrate=250000
	encode high -c video_bitrate=1000000
	camshim run -p $PI -- ffmpeg -nostdin -v error -f rawvideo -s 640x360 -r 15/2 -i raw \
		-c:v h264_v4l2m2m -b:v 250k -g 60 -f h264 slow
	local low high slow
	read -r low high slow < <(stat -c %s low high slow | xargs)
	((high > 2 * low && slow > 2 * low)) || fail "the sizes are $low, $high and $slow"
}

@test "only the cropped part is encoded, and the crop belongs to the file" {
	need v4l2-ctl
	frames-render YU12 500x300 count=3 >raw # v4l2-ctl pads them
	encode out.h264 --set-selection-output=target=crop,width=500,height=300
	decode_strictly out.h264 500x300 | assert_every_frame 3
	run -0 camshim run -p $PI -- sh -c 'v4l2-ctl -d 11 -x width=640,height=360 \
		--set-selection-output=target=crop,width=64,height=64 &&
		v4l2-ctl -d 11 --get-selection-output=target=crop'
	assert_contains "$output" "Width 32, Height 32"
}

@test "a forced key frame is the next one, and the start command ends a pause" {
	run -0 camshim run -p $PI -- encoder-probe /dev/video11 'sS QQQQ qq k qq DDDD Q . D q Qn > D'
	assert_equal "$(grep '^dequeue' <<<"$output" | sed 's/.*: //; s/0 buffer . of //')" "frame 1 key
frame 2 predicted
frame 3 key
frame 4 predicted
frame 0 last with 0 bytes
32
frame 5 predicted"
}
