# Files that are of the wrong kind, damaged or too large.

load ../common
load frames

# bats test_tags=slow
@test "other kinds of file are refused with a command that converts them" {
	need ffmpeg
	for file in a.png a.bmp a.tiff a.gif a.pam a.pbm a.mp4 a.mkv a.avi a.ts a.mpg; do
		pattern_file $file 1
		assert_refused $file "convert it with: ffmpeg -i '$file' "
	done
	pattern_file deep.y4m 1 -pix_fmt yuv420p10le -strict -1
	for file in a.png a.mp4 deep.y4m; do
		run -1 frames-render YUYV 64x48 file=$file
		eval "${output#*with: } -nostdin -y -v error"
		frames-render RGB3 320x180 file="${output##* }" >frame
		assert_matches "$(frame-probe 320 180 <frame)" "^100 none "
	done
}

@test "what is missing, empty or no regular file is refused" {
	touch empty
	mkdir folder
	mkfifo pipe
	assert_refused missing "No such file"
	assert_refused empty "is empty"
	assert_refused folder "not a regular file"
	assert_refused pipe "not a regular file"
}

@test "bad headers and impossible sizes are refused" {
	while IFS='|' read -r content message; do
		printf %b "$content" >file
		assert_refused file "$message"
	done <<-'EOF'
		P6 2 2 255\nabc|sample 4 of 12
		P2 1 1 9 10|not from 0 to 9
		P6 2 2 0\n|highest value
		P6 99999999999999999999 2 255\n|needs a width
		P5 16384 16384 255\n|16384x16384
		P5 0 1 255\n|0x1
		\xff\xfeP\x003\x00 \x001\x00|UTF-16
		YUV4MPEG2 W2 H2|no end
		YUV4MPEG2 W-2 H2\n|cannot convert frames of
		YUV4MPEG2 W2 H2\nFRAME\nabc|no whole frame
		\xff\xd8\xff\xe0\x00|no whole frame
		\xff\xd8\xff\xc0\x00\x07\x08\xff\x00\xff\x00\xff\xd9|65280x65280
		\xff\xd8\xff\xc0\x00\x07\x08\x00\x10\x00\x10\xff\xd9|cannot decode
		version https://git-lfs.github.com/spec/v1|git lfs pull
	EOF
}

@test "raw frames that do not suit the mode are refused" {
	head -c 100 /dev/zero >raw
	assert_refused raw "128 bytes each" raw_format=YUYV raw_size=8x8
	run -1 frames-render YUYV 4x4 file=raw
	assert_contains "$output" "not whole raw frames of YUYV 4x4"
	run -1 frames-render MJPG 4x4 file=raw
	assert_contains "$output" "'pixel_format' and 'size'"
	run -1 frames-render H264 4x4 file=raw
	assert_contains "$output" "no whole Annex B frame"
	run -1 frames-render YUYV 4x4 file=raw raw_format=ABCD raw_size=5x5
	assert_contains "$output" "cannot convert ABCD 5x5 to YUYV 4x4"
}

@test "a truncated JPEG is refused alone, and is one damaged frame in a video" {
	frames-render MJPG 320x180 first=7 >whole.jpg
	head -c 3000 whole.jpg >cut.jpg
	assert_refused cut.jpg "no whole frame"
	cat cut.jpg whole.jpg >video
	frames-render RGB3 320x180 file=video check=1
	run -3 bash -c "frames-render RGB3 320x180 file=video >frame"
	assert_output ""
	cat whole.jpg cut.jpg >ends-early
	run -3 bash -c "frames-render MJPG 320x180 file=ends-early first=1 >frame"
	assert_output ""
	frames-render RGB3 320x180 file=video first=1 >frame
	assert_pattern "$(frame-probe 320 180 <frame)" 7
}

@test "a video that shrinks gives damaged frames, and a picture goes on" {
	frames-render MJPG 64x48 count=4 >video.mjpeg
	frames-render GREY 64x48 count=4 >video.raw
	printf 'YUV4MPEG2 W2 H1 Cmono\nFRAME\nabFRAME\ncdFRAME\nef' >video.y4m
	for file in video.*; do
		run -3 bash -c "frames-render GREY 64x48 file=$file count=4 shrink=10 >frames"
		assert_output ""
		assert_equal "$(wc -c <frames)" $((64 * 48))
	done
	frames-render MJPG 64x48 | tee expected >picture.jpg
	frames-render MJPG 64x48 file=picture.jpg count=2 shrink=0 | cmp - <(cat expected expected)
}

@test "a huge file is read only where it is needed" {
	truncate -s 64G raw || skip "no sparse files"
	printf last >>raw
	assert_equal "$(frames-render GREY 2x2 file=raw first=$((16 << 30)))" last
	frames-render MJPG 64x48 | tee expected >padded.jpg
	truncate -s 64G padded.jpg
	frames-render MJPG 64x48 file=padded.jpg first=5 | cmp - expected
	rm raw padded.jpg
}

# bats test_tags=slow
@test "files with changed bytes give frames, damaged frames or an error, and print nothing" {
	frames-render MJPG 48x32 count=3 >video.mjpeg
	printf 'YUV4MPEG2 W3 H3 C420\nFRAME\n%17sFRAME\n%17s' a b >video.y4m
	printf 'P3 2 2 255 %s' "$(seq 12)" >text.ppm
	printf 'P5 2 2 999\n\1a\2b\3c\0d' >deep.pgm
	printf '\0\0\0\1\x67a\0\0\1\x65\x88b\0\0\1\x41\x9ac' >video.h264
	for file in video.* text.ppm deep.pgm; do
		run -0 frames-mutate survives "$file" 1000
		assert_output ""
	done
}

@test "controls that move during a stream give what a new stream would" {
	frames-render MJPG 48x32 count=3 >video.mjpeg
	frames-render MJPG 64x48 >picture.jpg
	for file in "" video.mjpeg picture.jpg; do
		frames-mutate forgets "$file"
	done
}
