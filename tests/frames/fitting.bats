# Pictures that lie on their side, or have another shape than the mode.

load ../common
load frames

# with_orientation FILE NUMBER [II]: the JPEG picture with that Exif orientation.
with_orientation() {
	printf '\xff\xd8\xff\xe1\0\42Exif\0\0'
	if [[ ${3-} ]]; then
		printf 'II*\0\10\0\0\0\1\0\22\1\3\0\1\0\0\0%b\0\0\0\0\0\0\0' "\\x$2"
	else
		printf 'MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0%b\0\0\0\0\0\0' "\\x$2"
	fi
	tail -c +3 "$1"
}

# grey SIZE FILE OPTION...: the bytes of one frame of a run.
grey() {
	echo "formats: [{pixel_format: GREY, sizes: [$1]}]" >camera.yaml
	echo "frames: $2" >>camera.yaml
	camshim run -p camera.yaml --unpaced "${@:3}" -- \
		v4l2-ctl --stream-mmap --stream-count=1 --stream-to=- --silent | bytes
}

# bats test_tags=slow
@test "a JPEG picture is turned upright from each of the eight orientations" {
	need ffmpeg
	number=0
	for stored in null hflip hflip,vflip vflip transpose=cclock_flip transpose=cclock \
		transpose=clock_flip transpose=clock; do
		pattern_file stored.jpg 1 -vf "$stored" -q:v 1 -pix_fmt yuvj444p
		number=$((number + 1))
		for order in "" II; do
			with_orientation stored.jpg $number $order >photo.jpg
			assert_pattern "$(frames-render RGB3 320x180 file=photo.jpg | frame-probe 320 180)" 100
		done
		frames-render RGB3 320x180 file=photo.jpg hflip=1 >flipped
		frames-render RGB3 320x180 first=100 hflip=1 >expected
		assert_alike flipped expected 35
	done
}

@test "only a JPEG picture that is upright passes through" {
	need ffmpeg
	frames-render MJPG 320x180 first=5 hflip=1 vflip=1 >stored.jpg
	for number in 0 1 9; do
		with_orientation stored.jpg $number >photo.jpg
		frames-render MJPG 320x180 file=photo.jpg | cmp - photo.jpg
	done
	with_orientation stored.jpg 3 >photo.jpg
	frames-render MJPG 320x180 file=photo.jpg >frame
	assert_pattern "$(probe mjpeg 320x180 frame)" 5
}

@test "contain adds bars and cover crops, by the option or the profile" {
	need v4l2-ctl
	echo 'P2 4 2 255 10 20 30 40 50 60 70 80' >a.pgm
	assert_equal "$(grey 4x4 a.pgm --fit contain)" "0 0 0 0 10 20 30 40 50 60 70 80 0 0 0 0"
	assert_equal "$(grey 6x2 '{file: a.pgm, fit: contain}')" "0 10 20 30 40 0 0 50 60 70 80 0"
	assert_equal "$(grey 2x2 '{file: a.pgm, fit: cover}')" "20 30 60 70"
	assert_equal "$(grey 2x2 '{file: a.pgm, fit: cover}' --fit stretch)" "$(grey 2x2 a.pgm)"
	assert_equal "$(grey 4x2 a.pgm --fit contain)" "10 20 30 40 50 60 70 80"
	run -2 camshim run --fit fill -- true
	assert_contains "$output" "stretch, contain or cover, not 'fill'"
	echo 'frames: {fit: fill}' >bad.yaml
	run -1 camshim check bad.yaml
	assert_contains "$output" "bad.yaml:1:"
}

@test "a picture is fitted by its upright shape" {
	need ffmpeg v4l2-ctl
	ff -f lavfi -i color=white:s=32x16 -frames:v 1 wide.jpg
	with_orientation wide.jpg 6 >tall.jpg
	assert_near "$(grey 4x4 tall.jpg --fit contain)" "$(printf '0 255 255 0 %.0s' 1 2 3 4)" 1
}
