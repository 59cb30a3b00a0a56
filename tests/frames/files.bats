# Users' files: converted, scaled, looped and passed through.

load ../common
load frames

setup() {
	common_setup
	need ffmpeg
}

# bats test_tags=slow
@test "each kind of picture is known by its content, scaled and converted" {
	pattern_file a.ppm 1
	pattern_file b.ppm 1 -pix_fmt rgb48be
	pattern_file c.jpg 1 -q:v 1 -pix_fmt yuvj420p
	pattern_file d.jpg 1 -q:v 1 -pix_fmt yuvj444p
	for file in a.ppm b.ppm c.jpg d.jpg; do
		mv $file picture
		frames-render YUYV 640x480 file=picture first=5 >large
		assert_pattern "$(probe yuyv422 640x480 large)" 100
		frames-render MJPG 200x150 file=picture >small
		assert_pattern "$(probe mjpeg 200x150 small)" 100
	done
}

@test "grey pictures and videos keep their levels" {
	for file in grey.pgm grey.y4m; do
		pattern_file $file 1 -pix_fmt gray
		ff -i $file -f rawvideo -pix_fmt rgb24 expected
		frames-render RGB3 320x180 file=$file | cmp - expected
	done
}

@test "PPM headers may have comments, a byte order mark and Windows line ends" {
	printf '\xef\xbb\xbfP3\r\n# by hand\r\n2 1 # size\r\n15\r\n15 0 0  0 5 15' >text.ppm
	printf 'P6\r\n2 1\r\n255\r\n\xff\0\0\0\x55\xff' >binary.ppm
	for file in text.ppm binary.ppm; do
		assert_equal "$(frames-render RGB3 2x1 file=$file | bytes)" "255 0 0 0 85 255"
	done
}

@test "scaling agrees with FFmpeg's bilinear filter" {
	ff -f lavfi -i testsrc2=s=320x180 -frames:v 1 picture.ppm
	for size in 47x31 160x90 333x100 400x300; do
		ff -i picture.ppm -s $size -sws_flags bilinear+accurate_rnd+full_chroma_int+full_chroma_inp \
			-f rawvideo expected
		frames-render RGB3 $size file=picture.ppm >actual
		assert_alike actual expected 45
	done
}

# bats test_tags=slow
@test "videos loop, and dropped frames are skipped" {
	for format in yuv420p yuvj420p yuv422p yuv444p; do
		pattern_file $format.y4m 3 -pix_fmt $format
	done
	pattern_file video.mjpeg 3 -q:v 1
	for file in *.y4m video.mjpeg; do
		frames-render NV12 160x120 file="$file" first=1 step=2 count=4 >frames
		assert_equal "$(numbers nv12 160x120 frames)" "101 100 102 101"
		assert_pattern "$(probe nv12 160x120 frames | head -n 1)" 101
	done
}

@test "Y4M frames keep their samples, at an odd size too" {
	ff -f lavfi -i testsrc=s=65x49 -frames:v 2 -pix_fmt yuv420p video.y4m
	ff -i video.y4m -f rawvideo expected
	frames-render YU12 65x49 file=video.y4m count=2 | cmp - expected
	frames-render YM12 65x49 file=video.y4m count=2 | cmp - expected
	frames-render NV12 65x49 file=video.y4m count=2 >nv12
	frames-render YU12 65x49 file=nv12 raw_format=NV12 raw_size=65x49 count=2 | cmp - expected
}

@test "Y4M frames may have parameters, and an incomplete last one is left out" {
	printf 'YUV4MPEG2 W2 H1 Cmono\nFRAME\nabFRAME Ip\ncdFRAME\ne' >video.y4m
	assert_equal "$(frames-render GREY 2x1 file=video.y4m count=3)" abcdab
}

@test "JPEG frames of the mode's size pass through until a control moves" {
	pattern_file video.mjpeg 3
	frames-render MJPG 320x180 file=video.mjpeg count=6 | cmp - <(cat video.mjpeg video.mjpeg)
	frames-render MJPG 320x180 file=video.mjpeg first=1 hflip=1 vflip=1 >flipped
	assert_matches "$(probe mjpeg 320x180 flipped)" "^101 hv "
}

@test "a JPEG frame too large for the buffer is compressed again" {
	pattern_file picture.jpg 1 -q:v 1 -qmin 1 -pix_fmt yuvj444p
	frames-render MJPG 320x180 file=picture.jpg room=$(($(wc -c <picture.jpg) - 1)) >frame
	assert_equal "$(numbers mjpeg 320x180 frame)" 100
}

@test "MJPEG frames may lack Huffman tables, be padded, and differ in size" {
	need python3
	pattern_file own-tables.jpg 1 -huffman optimal
	frames-render MJPG 200x100 first=7 | python3 -c 'import sys
jpeg = sys.stdin.buffer.read()
sys.stdout.buffer.write(jpeg[:jpeg.index(b"\xff\xc4")] + jpeg[jpeg.index(b"\xff\xdd"):])' >bare.jpg
	cat own-tables.jpg <(head -c 99 /dev/zero) bare.jpg >video
	frames-render YUYV 320x240 file=video count=3 >frames
	assert_equal "$(numbers yuyv422 320x240 frames)" "100 7 100"
	frames-render MJPG 200x100 file=video first=1 | cmp - bare.jpg
}

@test "a whole thumbnail in a segment is no frame" {
	local length
	frames-render MJPG 64x48 >thumbnail.jpg
	length=$(printf %04x $(($(wc -c <thumbnail.jpg) + 2)))
	{
		printf '\xff\xd8\xff\xe1%b' "\x${length:0:2}\x${length:2}"
		cat thumbnail.jpg <(frames-render MJPG 200x100 | tail -c +3)
	} >photo.jpg
	frames-render MJPG 200x100 file=photo.jpg count=2 | cmp - <(cat photo.jpg photo.jpg)
}

@test "a photograph's thumbnail and attached pictures are not frames" {
	frames-render MJPG 200x100 first=7 >main.jpg
	{
		printf '\xff\xd8\xff\xe1\0\6\xff\xd8\xff\xd9\xff\xe2\0\6MPF\0'
		tail -c +3 main.jpg
	} >photo.jpg
	cat photo.jpg main.jpg >attached.jpg
	frames-render MJPG 200x100 file=attached.jpg count=2 | cmp - <(cat photo.jpg photo.jpg)
}

@test "a film or a depth map after a photograph leaves it one still" {
	local file
	frames-render MJPG 200x100 first=7 >main.jpg
	pattern_file film.mp4 3 -pix_fmt yuv420p
	pattern_file film.mov 3 -c:v mjpeg
	pattern_file film.avi 3 -c:v mjpeg
	pattern_file film.mkv 3 -c:v mjpeg
	for file in film.*; do
		cat main.jpg <(printf MotionPhoto_Data) "$file" >moving.jpg
		frames-render MJPG 200x100 file=moving.jpg count=2 | cmp - <(cat main.jpg main.jpg)
	done
	cat <(printf '\xff\xd8\xff\xe1\0\10Exif\0\0') <(tail -c +3 main.jpg) >photo.jpg
	cat photo.jpg <(printf trailer) <(frames-render MJPG 64x48) film.mp4 >deep.jpg
	frames-render MJPG 200x100 file=deep.jpg count=2 | cmp - <(cat photo.jpg photo.jpg)
}

# bats test_tags=slow
@test "a runt of any length is a frame of its own, and is not marked as damaged" {
	local length
	pattern_file whole.jpg 1
	for length in {2..24} {30..700..13} 3000; do
		head -c "$length" whole.jpg >runt
		cat whole.jpg runt whole.jpg >video
		frames-render MJPG 320x180 file=video first=1 >frame
		cmp frame runt
		frames-render MJPG 320x180 file=video first=2 | cmp - whole.jpg
	done
}

@test "a runt may come first, and is damaged where it must be decoded" {
	pattern_file whole.jpg 1
	cat <(head -c 100 whole.jpg) whole.jpg >video
	frames-render MJPG 320x180 file=video count=2 >frames
	cmp frames video
	run -3 bash -c "frames-render YUYV 320x180 file=video count=2 >frames"
	assert_equal "$(numbers yuyv422 320x180 frames)" 100
}

@test "a JPEG frame keeps its padding if the buffer holds it all" {
	pattern_file whole.jpg 1
	cp whole.jpg padded && truncate -s 40000 padded
	cat padded padded >video
	frames-render MJPG 320x180 file=video count=2 room=40000 | cmp - video
	frames-render MJPG 320x180 file=video room=39999 | cmp - whole.jpg
}

@test "whole buffers of a JPEG mode pass through without start markers, if the profile says so" {
	local declared=(raw_format=MJPG raw_size=320x180)
	pattern_file whole.jpg 1
	truncate -s 80000 whole.jpg zeros
	frames-render MJPG 320x180 file=zeros "${declared[@]}" check=1
	frames-render MJPG 320x180 file=zeros "${declared[@]}" room=40000 count=2 | cmp - zeros
	frames-render MJPG 320x180 file=whole.jpg "${declared[@]}" room=40000 count=2 | cmp - whole.jpg
	run -1 frames-render MJPG 320x180 file=zeros "${declared[@]}" room=30000
	assert_contains "$output" "each as long as that mode's buffer"
}

@test "raw frames of the mode pass through in any format" {
	seq 1000 | head -c 288 >raw
	for format in YUYV NM12 Z16 ABCD; do
		frames-render $format 6x4 file=raw count=24 | head -c 576 | cmp - <(cat raw raw)
	done
	frames-render ABCD 6x4 file=raw raw_format=ABCD raw_size=6x4 count=6 hflip=1 | cmp - raw
}

@test "raw frames obey the controls, and gain the mode's padding" {
	printf abcdef >raw
	assert_equal "$(frames-render GREY 3x2 file=raw hflip=1)" cbafed
	assert_equal "$(frames-render GREY 3x2 file=raw raw_format=GREY raw_size=3x2 stride=4 room=8 |
		tr '\0' .)" abc.def.
}

@test "raw frames of a named format are converted" {
	for format in YUYV VYUY NV21 NM12 YV12 NV16 YM42 BGR3 RGB4 RGBP GRBG BG10 pGAA pRCC; do
		echo $format
		frames-render $format 323x181 first=40 count=2 >raw
		frames-render RGB3 200x150 file=raw raw_format=$format raw_size=323x181 first=3 >frame
		assert_pattern "$(frame-probe 200 150 <frame)" 41
	done
}

# bats test_tags=slow
@test "H.264 and HEVC streams come one access unit to a frame" {
	need ffprobe
	pattern_file video.H264 5 -pix_fmt yuv420p -c:v libx264 -slices 3 -g 3 -f h264
	pattern_file video.HEVC 5 -pix_fmt yuv420p -c:v libx265 -x265-params log-level=none:keyint=3 -f hevc
	for format in H264 HEVC; do
		frames-render $format 320x180 file=video.$format count=10 |
			cmp - <(cat video.$format video.$format)
		# FFmpeg leaves the first byte of a long HEVC start code with the frame before.
		assert_near "$(for i in {0..4}; do
			frames-render $format 320x180 file=video.$format first="$i" | wc -c
		done | xargs)" "$(ffprobe -v error -show_entries packet=size -of csv=p=0 video.$format | xargs)" 1
	done
	run -1 frames-render H264 320x180 file=video.HEVC
	assert_contains "$output" "this is HEVC, and not H.264"
	run -1 frames-render HEVC 320x180 file=video.H264
	assert_contains "$output" "this is H.264, and not HEVC"
	run -1 frames-render YUYV 320x180 file=video.H264
	assert_contains "$output" "ffmpeg -i 'video.H264'"
}
