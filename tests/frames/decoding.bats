# Pictures, films and folders that the command has FFmpeg decode.

load ../common
load frames

setup() {
	common_setup
	need ffmpeg ffprobe v4l2-ctl
	mkdir state
	export TMPDIR=$PWD/state
	echo 'formats: [{pixel_format: RGB3, sizes: [320x180]}]' >rgb.yaml
}

# stream FILE COUNT [OPTION...]: RGB frames of 320x180.
stream() {
	camshim run -p rgb.yaml --unpaced --frames "$1" "${@:3}" -- \
		v4l2-ctl --stream-mmap --stream-count="$2" --stream-to=- --silent
}

streamed_numbers() {
	stream "$@" | frame-probe 320 180 | cut -d' ' -f1 | xargs
}

# pixel X Y: of the first such frame on standard input.
pixel() {
	cat >frame.rgb
	bytes -j $((($2 * 320 + $1) * 3)) -N 3 frame.rgb
}

# plain FILE RED GREEN BLUE ALPHA FFMPEG_OPTION...
plain() {
	local colour
	printf -v colour '0x%02x%02x%02x%02x' "${@:2:4}"
	ff -f lavfi -i "color=$colour:s=64x36,format=rgba" -frames:v 1 "${@:6}" "$1"
}

# bats test_tags=slow
@test "each kind of picture is streamed, and a lossless one exactly" {
	for file in a.png a.bmp a.tiff a.pam; do
		pattern_file $file 1
		stream $file 1 | cmp - pattern.rgb
	done
	for file in a.webp a.jp2 a.pbm; do
		pattern_file $file 1
		assert_equal "$(streamed_numbers $file 2)" "100 100"
	done
}

# bats test_tags=slow
@test "each kind of film is streamed frame by frame, in a loop" {
	for file in a.mp4 a.webm a.gif a.apng a.avi a.ts a.mpg a.flv; do
		pattern_file $file 3
		assert_equal "$file $(streamed_numbers $file 5)" "$file 100 101 102 100 101"
	done
	pattern_file deep.y4m 2 -pix_fmt yuv420p10le -strict -1
	assert_equal "$(streamed_numbers deep.y4m 3)" "100 101 100"
}

# bats test_tags=slow
@test "a file's own frame times neither repeat nor drop a frame" {
	for file in a.gif a.mkv; do
		pattern_file $file 4 -vf 'setpts=N*N*N*5' -vsync passthrough
		assert_equal "$(streamed_numbers $file 5)" "100 101 102 103 100"
	done
}

# bats test_tags=slow
@test "a film is read in its own matrix and range" {
	while read -r matrix tag range format; do
		plain green.mkv 0 186 0 255 -c:v ffv1 -pix_fmt "$format" -colorspace "$tag" \
			-vf "scale=out_color_matrix=$matrix:out_range=$range" -color_range "$range"
		assert_near "$(stream green.mkv 1 | pixel 160 90)" "0 186 0" 2
	done <<-EOF
		bt709 bt709 tv yuv420p
		bt709 bt709 pc yuv444p
		bt601 smpte170m pc yuv422p
		bt2020 bt2020nc tv yuv420p10le
		bt709 bt709 tv yuva420p
	EOF
}

@test "the conversion that the library advises keeps BT.709's green" {
	plain "it's.mp4" 0 186 0 255 -vf scale=out_color_matrix=bt709 -pix_fmt yuv420p -colorspace bt709
	run -1 frames-render RGB3 320x180 file="it's.mp4"
	assert_contains "$output" "start the program with 'camshim run'"
	eval "${output#*with: } -nostdin -v error"
	assert_near "$(frames-render RGB3 320x180 file=frames.y4m | pixel 160 90)" "0 186 0" 3
}

@test "what is transparent lies on white" {
	plain half.png 0 0 255 128
	assert_equal "$(stream half.png 1 | pixel 160 90)" "127 127 255"
	plain half.webm 0 0 255 128 -pix_fmt yuva420p
	assert_near "$(stream half.webm 1 | pixel 160 90)" "127 127 255" 3
}

# bats test_tags=slow
@test "a film's rotation and pixel aspect are honoured" {
	pattern_file side.mp4 1 -vf transpose=clock -pix_fmt yuv420p
	ff -display_rotation 90 -i side.mp4 -c copy turned.mp4 2>/dev/null ||
		ff -i side.mp4 -c copy -metadata:s:v rotate=90 turned.mp4
	pattern_file narrow.mp4 1 -vf scale=160:180,setsar=2 -pix_fmt yuv420p
	for file in turned.mp4 narrow.mp4; do
		assert_matches "$(stream $file 1 --fit contain | frame-probe 320 180)" "^100 none "
	done
}

@test "a PNG picture's Exif orientation is honoured" {
	need python3
	pattern_file side.png 1 -vf transpose=cclock
	python3 - <<-'EOF'
		import zlib
		png = open("side.png", "rb").read()
		chunk = b"eXIfMM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0"
		chunk = (len(chunk) - 4).to_bytes(4, "big") + chunk + zlib.crc32(chunk).to_bytes(4, "big")
		open("turned.png", "wb").write(png[:33] + chunk + png[33:])
	EOF
	stream turned.png 1 | cmp - pattern.rgb
}

# bats test_tags=slow
@test "a folder's pictures come in natural order, whatever their kinds and sizes" {
	mkdir shots shots/old
	picture() {
		frames-render RGB3 "$2" first="$1" | ff -f rawvideo -pix_fmt rgb24 -s "$2" -i - "shots/$3"
	}
	picture 1 320x180 shot1.png
	picture 2 640x480 Shot2.jpg
	picture 3 200x100 shot03.ppm
	picture 4 160x120 shot10.bmp
	picture 5 320x180 shot100.jpg
	echo notes | tee shots/.hidden >shots/notes.txt
	run -0 --separate-stderr streamed_numbers shots 6
	assert_output "1 2 3 4 5 1"
	assert_contains "${stderr-}" "left out 2 of its 7 entries; the first is $PWD/shots/notes.txt"
	run -125 stream shots/old 1
	assert_contains "$output" "no picture in the folder"
	head -c 60 shots/shot1.png >shots/cut.png
	run -125 stream shots 1
	assert_contains "$output" "shots/cut.png: FFmpeg cannot decode it as a PNG picture: "
	assert_equal "$(ls state)" ""
}

# bats test_tags=slow
@test "a file's name is only a name" {
	pattern_file a.png 1
	pattern_file a.mp4 1
	for name in -i 'concat:a.png|a.png' $'%03d \'"*$(x)\n.m3u8'; do
		for file in a.png a.mp4; do
			cp $file "./$name"
			assert_equal "$(streamed_numbers "$name" 1)" 100
		done
	done
}

@test "a playlist is not followed, even with a film's first bytes" {
	pattern_file a.mp4 1
	printf '#   ftyp\nffconcat version 1.0\nfile a.mp4\n' >list.ffconcat
	run -125 stream list.ffconcat 1
	assert_contains "$output" "FFmpeg cannot decode it as an MP4"
}

@test "a picture of tiles is refused, so that no tile is shown for the whole" {
	printf '\0\0\0\14ftypheic\0\0\0\25infe\2\0\0\0\0\1\0\0grid\0' >phone.heic
	run -125 stream phone.heic 1
	assert_contains "$output" "a HEIF picture that is made of tiles"
}

@test "cameras that share a file share one decoding, also from a profile" {
	pattern_file a.png 1
	echo 'frames: a.png' >>rgb.yaml
	# shellcheck disable=SC2016 # for the inner shell
	run -0 camshim run -p rgb.yaml -p rgb.yaml -- sh -c 'stat -c %i "$CAMSHIM_DIR"/frames.*'
	assert_equal "${#lines[@]} ${lines[0]}" "2 ${lines[1]}"
	assert_equal "$(ls state)" ""
}

@test "without FFmpeg the message says what to install, and JPEG pictures still work" {
	pattern_file a.png 1
	run -125 env PATH=/nowhere "$CAMSHIM_BUILD/camshim" run --frames a.png -- /bin/true
	assert_contains "$output" "install the package 'ffmpeg'"
	mkdir shots
	frames-render MJPG 64x48 >shots/1.jpg
	env PATH=/nowhere "$CAMSHIM_BUILD/camshim" run --frames shots -- /bin/true
}

@test "what is too large is refused before it is decoded" {
	ff -f lavfi -i color=s=2048x2048 -frames:v 1 -c:v mjpeg one.mkv
	ff -stream_loop 799 -i one.mkv -c copy long.mkv
	run -125 stream long.mkv 1
	assert_contains "$output" "at least 4801 MiB, and the limit is 4 GiB"
	ulimit -f 2048
	run -125 stream one.mkv 1
	assert_contains "$output" "'ulimit -f'"
}

@test "a small disk is named, with the way out" {
	unshare -rm true || skip "no user namespaces"
	ff -f lavfi -i color=s=2048x2048 -frames:v 1 -c:v mjpeg one.mkv
	run -125 unshare -rm sh -c 'mount -t tmpfs -o size=5M none state &&
		camshim run --frames one.mkv -- true'
	assert_contains "$output" "has 5 MiB free; set TMPDIR"
}

@test "a slow decoding shows progress on a terminal, and Ctrl-C leaves nothing" {
	need script
	pattern_file a.gif 1
	mkdir bin
	cat >bin/ffmpeg <<-'EOF'
		#!/bin/sh
		echo $$ $PPID >pids
		while printf 'P7\nWIDTH 1\nHEIGHT 1\nENDHDR\nrgba'; do sleep 0.05; done
	EOF
	chmod +x bin/ffmpeg
	PATH=$PWD/bin:$PATH script -qfc \
		'env --default-signal=INT camshim run --frames a.gif -- true' screen >/dev/null 3>&- &
	wait_until grep -qs 'camshim: decoding frame [0-9]' screen
	read -r decoder command <pids
	kill -INT "$command"
	wait $!
	assert_equal "$(ls state)" ""
	wait_until bash -c "! grep -qs '^State:.[RSD]' /proc/$decoder/status"
}
