# Frames are in the matrix and range that G_FMT reports.

load ../common
load frames

# seen_as PIX_FMT MATRIX RANGE FILE: the probe of a 320x180 frame that FFmpeg reads in that way.
seen_as() {
	ff -f rawvideo -pix_fmt "$1" -s 320x180 -i "$4" -pix_fmt rgb24 -f rawvideo \
		-vf "scale=in_color_matrix=$2:in_range=$3:flags=accurate_rnd+full_chroma_int" - |
		frame-probe 320 180
}

# extremes: the lowest and the highest byte of the input.
extremes() {
	od -An -v -tu1 -w1 | sort -nu | sed -n '1p;$p' | xargs
}

# bats test_tags=slow
@test "the pattern and files of other colours come out in each matrix and range" {
	need ffmpeg
	pattern_file picture.ppm 1
	pattern_file limited.y4m 1 -pix_fmt yuv420p
	pattern_file full.y4m 1 -pix_fmt yuvj420p -strict -1
	while read -r matrix range colours; do
		for file in "" picture.ppm limited.y4m full.y4m; do
			echo "$colours $file"
			# shellcheck disable=SC2086 # several options
			frames-render YU12 320x180 first=100 file="$file" $colours >frame
			assert_pattern "$(seen_as yuv420p "$matrix" "$range" frame)" 100
		done
	done <<-EOF
		bt709 tv colorspace=3
		bt601 pc colorspace=7
		bt2020 tv colorspace=10
		smpte240m tv colorspace=2
		bt709 pc colorspace=8 encoding=2 quantization=1
	EOF
}

@test "RGB and grey are limited only where that is said, and JPEG never is" {
	for format in RGB3 GREY; do
		assert_equal "$(frames-render $format 320x24 colorspace=3 | extremes)" "0 255"
		assert_equal "$(frames-render $format 320x24 quantization=2 | extremes)" "16 235"
	done
	frames-render MJPG 64x48 colorspace=3 quantization=2 | cmp - <(frames-render MJPG 64x48)
}

@test "deep samples keep the levels of black, white and no colour" {
	printf 'P2 2 1 255 0 255' >ends.pgm
	assert_equal "$(frames-render Y210 2x1 file=ends.pgm | od -An -tu2 | xargs)" "4096 32768 60160 32768"
	assert_equal "$(frames-render Y210 2x1 file=ends.pgm quantization=1 | od -An -tu2 | xargs)" \
		"0 32768 65472 32768"
}

@test "hues go round in 180 or 256 steps" {
	printf 'P3 3 1 255 191 191 0  0 0 255  200 100 150' >hues.ppm
	assert_equal "$(frames-render HSV3 3x1 file=hues.ppm encoding=128 | bytes)" "30 255 191 120 255 255 165 128 200"
	assert_equal "$(frames-render HSV3 3x1 file=hues.ppm encoding=129 | bytes)" "43 255 191 171 255 255 235 128 200"
}

@test "a raw file is taken to have the mode's colours" {
	frames-render YUYV 64x48 >own.raw
	frames-render YUYV 64x48 file=own.raw raw_format=YUYV raw_size=64x48 colorspace=3 | cmp - own.raw
}

@test "GStreamer shows the bars of a Rec. 709 camera as they were drawn" {
	need gst-launch-1.0
	echo 'formats: [{pixel_format: YUYV, colorspace: rec709, sizes: {320x180: [30]}}]' >p.yaml
	camshim run -p p.yaml -- gst-launch-1.0 -q v4l2src num-buffers=1 ! videoconvert ! \
		video/x-raw,format=ARGB64 ! videoconvert dither=none ! video/x-raw,format=RGB ! filesink location=frame
	assert_pattern "$(frame-probe 320 180 <frame)" 0
}

@test "a camera that reports the full range draws from 0 to 255" {
	need v4l2-ctl
	camshim run -p rockchip-rkisp -- v4l2-ctl -v width=320,height=180,pixelformat=NV12 \
		--stream-mmap --stream-count=1 --stream-to=frame
	assert_equal "$(head -c $((320 * 180)) frame | extremes)" "0 255"
}

@test "a job reads in the colours of the output queue and writes in those of the capture queue" {
	need v4l2-ctl ffmpeg
	cat >p.yaml <<-EOF
		device: {device_caps: [video-m2m, streaming]}
		stream: {traits: []}
		formats: [{pixel_format: YUYV, colorspace: jpeg, sizes: [320x180]}]
		output_formats: [{pixel_format: YUYV, colorspace: rec709, sizes: [320x180]}]
	EOF
	frames-render YUYV 320x180 colorspace=3 first=7 >source
	camshim run -p p.yaml -- v4l2-ctl --stream-mmap --stream-out-mmap --stream-count=1 \
		--stream-from=source --stream-loop --stream-to=result
	assert_pattern "$(seen_as yuyv422 bt601 pc result | head -1)" 7
}

# bats test_tags=slow
@test "H.264 says in its headers what it holds" {
	need ffmpeg ffprobe
	while read -r told colours; do
		# shellcheck disable=SC2086 # several options
		frames-render H264 320x180 first=9 $colours >out.h264
		assert_equal "$(ffprobe -v error -show_entries stream=color_range,color_space -of csv=p=0 out.h264)" "$told"
		assert_pattern "$(ff -i out.h264 -sws_flags accurate_rnd+full_chroma_int -pix_fmt rgb24 \
			-f rawvideo - | frame-probe 320 180)" 9
	done <<-EOF
		tv,smpte170m colorspace=8
		tv,bt709 colorspace=3
		pc,smpte170m colorspace=7
	EOF
}

@test "an encoder tells the colours that a program has chosen, and guesses none" {
	need v4l2-ctl ffprobe
	cat >p.yaml <<-EOF
		device: {device_caps: [video-m2m-mplane, streaming, ext-pix-format]}
		formats: [{pixel_format: H264, sizes: [320x180]}]
	EOF
	frames-render YU12 320x180 >raw
	for pair in srgb:unknown rec709:bt709; do
		camshim run -p p.yaml -- v4l2-ctl -x "width=320,height=180,pixelformat=YU12,colorspace=${pair%:*}" \
			--stream-mmap --stream-out-mmap --stream-from=raw --stream-to=out.h264
		assert_equal "$(ffprobe -v error -show_entries stream=color_space -of csv=p=0 out.h264)" "${pair#*:}"
	done
}
