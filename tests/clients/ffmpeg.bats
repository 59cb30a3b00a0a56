# FFmpeg's v4l2 input.

load ../common
load client

setup() {
	need ffmpeg ffprobe
	common_setup
}

FFMPEG=(ffmpeg -nostdin -v error -y -f v4l2)
RGB=(-i /dev/video0 -fps_mode passthrough -f rawvideo -pix_fmt rgb24)

# bats test_tags=slow
@test "FFmpeg records two seconds as MP4" {
	camshim run -- ffmpeg -nostdin -v error -f v4l2 -i /dev/video0 -t 2 out.mp4
	run ffprobe -v error -show_entries stream=width,height,r_frame_rate -of csv=p=0 out.mp4
	assert_output 640,480,30/1
	run ffprobe -v error -show_entries format=duration -of csv=p=0 out.mp4
	# Frames that were dropped at the end are missing.
	assert_matches "$output" '^(1\.|2\.0)'
	# FFmpeg repeats a frame in place of one that was dropped.
	decode out.mp4 640x480 | awk '!seen[$1]++' >lines
	(($(wc -l <lines) >= 2))
	assert_pattern "$(wc -l <lines)" <lines
}

# bats test_tags=slow
@test "FFmpeg takes each raw format" {
	for format in yuyv422 uyvy422 nv12 yuv420p rgb24 bgr24 bayer_rggb8; do
		echo "$format"
		camshim run -p generic --unpaced -- "${FFMPEG[@]}" -input_format "$format" \
			-video_size 320x240 "${RGB[@]}" -frames:v 3 frames
		frame-probe 320 240 <frames | assert_every_frame 3
	done
}

@test "FFmpeg decodes MJPEG without a complaint" {
	run camshim run -- "${FFMPEG[@]}" -input_format mjpeg -video_size 1280x720 -framerate 60 \
		"${RGB[@]}" -frames:v 5 frames
	assert_status 0
	assert_output ''
	frame-probe 1280 720 <frames | assert_pattern 5
}

# bats test_tags=slow
@test "an unpaced minute reaches FFmpeg whole, in less than a minute" {
	camshim run --unpaced -- timeout 50 "${FFMPEG[@]}" -video_size 320x240 -framerate 5 \
		-t 60 -i /dev/video0 -c copy out.nut
	run ffprobe -v error -show_entries packet=pts_time -of csv=p=0 out.nut
	assert_equal "${lines[-1]}" 59.800000
	assert_equal "$(decode out.nut 320x240 | cut -d ' ' -f 1)" "$(seq 0 299)"
}

@test "FFmpeg finds the camera and lists its modes" {
	run camshim run -- ffmpeg -nostdin -hide_banner -sources v4l2
	assert_contains "$output" '/dev/video0 [Desk Webcam 1080p]'
	run camshim run -- ffmpeg -nostdin -hide_banner -f v4l2 -list_formats all -i /dev/video0
	assert_matches "$output" 'yuyv422 :[^:]*4:2:2 : 640x480 320x240 1280x720 1920x1080'
	assert_matches "$output" 'mjpeg :[^:]*: 640x480 1280x720 1920x1080'
}
