# The test pattern, in every format that is drawn.

load ../common
load frames

# bats test_tags=slow
@test "FFmpeg sees the number and the colours in each colour format" {
	need ffmpeg
	for pair in YUYV:yuyv422 UYVY:uyvy422 YVYU:yvyu422 NV12:nv12 NV21:nv21 NM12:nv12 NV24:nv24 \
		YU12:yuv420p YM12:yuv420p 422P:yuv422p YM24:yuv444p RGB3:rgb24 BGR3:bgr24 RGB4:argb \
		BGR4:bgra AR24:bgra XR24:bgr0 AB24:rgba BA24:argb RA24:abgr RGBP:rgb565le \
		BA81:bayer_bggr8 GBRG:bayer_gbrg8 GRBG:bayer_grbg8 RGGB:bayer_rggb8 \
		RG16:bayer_rggb16le P010:p010le P012:p016le Y210:y210le Y216:y210le 411P:yuv411p \
		YUV9:yuv410p RGB6:rgb48le BGR6:bgr48le B312:bgr48le B412:bgra64le AR30:x2rgb10le \
		MJPG:mjpeg JPEG:mjpeg; do
		echo "$pair"
		frames-render "${pair%:*}" 320x240 first=3000000019 >frame
		assert_pattern "$(probe "${pair#*:}" 320x240 frame)" 3000000019
	done
}

# bats test_tags=slow
@test "grey formats hold full-range luma" {
	need ffmpeg
	for pair in GREY:gray Y10:gray10le Y12:gray12le Y16:gray16le Z16:gray16le \
		Y14:gray14le Y012:gray16le Y16-BE:gray16be; do
		frames-render "${pair%:*}" 320x240 first=77 >frame
		assert_near "$(probe "${pair#*:}" 320x240 frame)" \
			"77 none 191 191 191 112 112 112 57 57 57 22 22 22 64 64 64" 1
	done
}

@test "formats that FFmpeg lacks have their bytes in the specified order" {
	printf 'P3 4 2 255 %s' "$(printf '255 128 64 %.0s' {1..8})" >flat.ppm
	# Y 152, U 81 and V 188. In 10 bits the colours are 1023, 514 and 257.
	while read -r format expected; do
		assert_equal "$(frames-render "$format" 4x2 file=flat.ppm | bytes)" "$expected"
	done <<-EOF
		VYUY 188 152 81 152 188 152 81 152 188 152 81 152 188 152 81 152
		YV12 152 152 152 152 152 152 152 152 188 188 81 81
		NV61 152 152 152 152 152 152 152 152 188 81 188 81 188 81 188 81
		RG10 255 3 2 2 255 3 2 2 2 2 1 1 2 2 1 1
		BG10 1 1 2 2 1 1 2 2 2 2 255 3 2 2 255 3
		GB10 2 2 1 1 2 2 1 1 255 3 2 2 255 3 2 2
		BA10 2 2 255 3 2 2 255 3 1 1 2 2 1 1 2 2
		pRAA 255 128 255 128 187 128 64 128 64 102
		pBAA 64 128 64 128 153 128 255 128 255 238
		pGAA 128 64 128 64 102 255 128 255 128 187
		pgAA 128 255 128 255 238 64 128 64 128 153
		pRCC 255 128 143 255 128 143 128 64 72 128 64 72
		RG14 255 63 32 32 255 63 32 32 32 32 16 16 32 32 16 16
		pREE 255 128 255 128 63 248 131 128 64 128 64 32 4 66
		YYUV 152 152 81 188 152 152 81 188 152 152 81 188 152 152 81 188
		YUV3 152 81 188 152 81 188 152 81 188 152 81 188 152 81 188 152 81 188 152 81 188 152 81 188
		NV15 96 130 9 38 152 96 130 9 38 152 68 193 75 20 188
	EOF
}

@test "packed grey and the rarer words have their bits in the specified order" {
	printf 'P2 4 1 255 255 128 64 0' >steps.pgm
	# In 10 bits these are 1023, 514, 257 and 0.
	while read -r format length expected; do
		assert_equal "$(frames-render "$format" 4x1 file=steps.pgm | bytes -N "$length")" "$expected"
	done <<-EOF
		Y10P 5 255 128 64 0 27
		Y10B 5 255 224 36 4 0
		ip3y 6 255 11 24 16 0 0
		Y12P 6 255 128 143 64 0 4
		Y14P 7 255 128 64 0 63 8 1
		Y04 4 240 128 64 0
		Y8I 8 255 255 128 128 64 64 0 0
		Y12I 6 255 255 255 8 136 128
		RX30 8 255 255 255 255 11 40 160 128
	EOF
}

# bats test_tags=slow
@test "each format that is drawn is read back as it was written" {
	while read -r format; do
		echo "$format"
		frames-render "$format" 320x180 first=5 >frame
		frames-render RGB3 320x180 file=frame raw_format="$format" raw_size=320x180 |
			frame-probe 320 180
	done < <(awk '$2 == "drawn" && $3 == "plain" { print $1 }' "$BATS_TEST_DIRNAME/pixel-formats.txt") |
		paste - - >seen
	assert_equal "$(grep -c $'\t5 none ' seen)" 156
}

# bats test_tags=slow
@test "the number survives scaling and coarse H.264" {
	need ffmpeg
	frames-render YUYV 640x480 first=65534 count=4 >frames
	ff -f rawvideo -pix_fmt yuyv422 -s 640x480 -i frames -s 96x54 -pix_fmt yuv420p -crf 30 small.mp4
	ff -i small.mp4 -f rawvideo small.yuv
	assert_equal "$(numbers yuv420p 96x54 small.yuv)" "65534 65535 65536 65537"
}

# bats test_tags=slow
@test "the number is read at odd, small and large sizes" {
	need ffmpeg
	for size in 40x24 161x121 333x77 1920x1080; do
		for pair in YU12:yuv420p MJPG:mjpeg; do
			frames-render "${pair%:*}" "$size" first=43690 step=1001 count=3 >frames
			assert_equal "$(numbers "${pair#*:}" "$size" frames)" "43690 44691 45692"
		done
	done
}

@test "a JPEG frame is 4:2:2 with its tables, and owes nothing to earlier frames" {
	need ffprobe
	frames-render MJPG 642x485 first=65530 count=12 vflip=1 >together
	for ((i = 65530; i < 65542; i++)); do
		frames-render MJPG 642x485 first=$i vflip=1 | tee one.jpg
	done >apart
	cmp together apart
	assert_equal "$(ffprobe -v error -show_entries stream=width,height,pix_fmt -of csv=p=0 one.jpg)" \
		642,485,yuvj422p
	assert_contains "$(bytes -N 700 one.jpg)" " 255 196 "
}

@test "a JPEG frame gives up quality to fit its buffer, and is damaged if it cannot" {
	need ffmpeg
	room=$(($(frames-render MJPG 320x240 | wc -c) * 3 / 4))
	frames-render MJPG 320x240 room=$room count=3 >frames
	assert_equal "$(numbers mjpeg 320x240 frames)" "0 1 2"
	run -3 bash -c 'frames-render MJPG 320x240 room=300 >frame'
}

@test "the pattern has the same bytes everywhere" {
	for format in YUYV NV12 RGB3 pRAA MJPG; do
		frames-render $format 322x242 first=998 count=3
		frames-render $format 322x242 brightness=-40 contrast=30 saturation=90 hflip=1
	done >frames
	assert_equal "$(cksum <frames)" "21199585 2461028"
}

@test "flips turn the pattern" {
	need ffmpeg
	frames-render RGB3 322x182 first=9 >plain
	for flips in hflip:h vflip:v hflip,vflip:hv; do
		filters=${flips%:*}
		frames-render RGB3 322x182 first=9 "${filters%,*}=1" "${filters#*,}=1" >flipped
		ff -f rawvideo -pix_fmt rgb24 -s 322x182 -i plain -vf "$filters" -f rawvideo - | cmp - flipped
		assert_matches "$(frame-probe 322 182 <flipped)" "^9 ${flips#*:} "
	done
}

# bats test_tags=slow
@test "brightness, contrast and saturation change the pattern and a picture alike" {
	need ffmpeg
	pattern_file picture.ppm 1
	while read -r setting expected; do
		for file in "" picture.ppm; do
			for pair in RGB3:rgb24 YUYV:yuyv422 MJPG:mjpeg; do
				frames-render "${pair%:*}" 320x180 first=100 file="$file" "$setting" >frame
				assert_near "$(probe "${pair#*:}" 320x180 frame)" "$expected" 3
			done
		done
	done <<-EOF
		brightness=-256 - - 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0
		brightness=-128 100 none 96 96 96 0 96 0 96 0 0 0 0 96 32 32 32
		brightness=128 100 none 223 223 223 128 223 128 223 128 128 128 128 223 160 160 160
		contrast=-256 - - 128 128 128 128 128 128 128 128 128 128 128 128 128 128 128
		contrast=32 100 none 199 199 199 0 199 0 199 0 0 0 0 199 56 56 56
		saturation=-256 100 none 191 191 191 112 112 112 57 57 57 22 22 22 64 64 64
		saturation=64 100 none 191 191 191 0 211 0 224 0 0 0 0 233 64 64 64
	EOF
}

@test "padded lines hold the same picture" {
	need ffmpeg
	for triple in YUYV:yuyv422:2 NV12:nv12:1 YU12:yuv420p:1; do
		IFS=: read -r format name depth <<<"$triple"
		frames-render "$format" 100x60 stride=$((128 * depth)) room=20000 >padded
		ff -f rawvideo -pix_fmt "$name" -s 128x60 -i padded -vf crop=100:60:0:0 \
			-f rawvideo -pix_fmt "$name" cropped
		frames-render "$format" 100x60 | cmp - cropped
	done
}

@test "tiny frames are filled whole" {
	for size in 1x1 1x2 2x1 3x3 5x1; do
		for format in YUYV UYVY NV12 YM12 RGB3 XR24 Y10 GRBG pBAA pRCC MJPG; do
			# Each run starts from other litter in the buffer.
			frames-render $format $size room=1000 >first
			frames-render $format $size room=1000 | cmp - first
			[[ -s first ]]
		done
	done
}

@test "a plane that is too small gets the start of the frame, marked as damaged" {
	for format in YUYV NV12 YU12 RGB3 pRAA; do
		frames-render $format 33x21 >whole
		for room in 0 1 100 $(($(wc -c <whole) - 1)); do
			run -3 bash -c "frames-render $format 33x21 room=$room >part"
			head -c "$room" whole | cmp - part
		done
		run -3 bash -c "frames-render $format 33x21 stride=7 >part"
	done
}

@test "a format that is not drawn holds the frame number and neutral bytes" {
	assert_equal "$(frames-render ABCD 3x2 first=258 | bytes)" "2 1 0 0 0 0 0 0 128 128 128 128"
	assert_equal "$(frames-render H264 1x1 first=258 | bytes)" "2 1"
}
