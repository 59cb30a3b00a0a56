# libcamera's Raspberry Pi pipeline and IPA, through whichever cam is first on PATH.

load ../common
load ../clients/client

setup() {
	need cam ffmpeg
	common_setup
}

# take COUNT STREAM... [-- CAMSHIM_OPTION...]: the frames go to stream0 and stream1, cam's words to log.
take() {
	local count=$1 streams=() last
	while shift && (($#)) && [[ $1 != -- ]]; do
		streams+=(-s "$1")
	done
	camshim run -p raspberrypi4-imx219 "${@:2}" -- cam -c1 -C"$count" "${streams[@]}" \
		--file='frame-#' >log 2>&1 || fail "$(<log)" || return
	for last in 0 1; do
		find . -name "frame-*stream$last-*" | sort | xargs -r cat >"stream$last"
	done
}

# assert_bars LINE: the exposure is libcamera's choice, so only the hues count.
assert_bars() {
	local got
	read -ra got <<<"$1"
	local grey=${got[3]} dim=$((got[3] / 4))
	((grey > 110 && (got[2] - grey) ** 2 < 150 && (got[4] - grey) ** 2 < 150 &&
		got[5] < dim && got[6] > 110 && got[7] < dim &&
		got[8] > 110 && got[9] < dim && got[10] < dim &&
		got[11] < dim && got[12] < dim && got[13] > 110)) || fail "not the bars: $1"
}

# assert_film COUNT: so many frames with rising numbers, of which the last shows the bars.
assert_film() {
	local lines
	lines=$(cat)
	assert_equal "$(grep -cE '^[0-9]+ none ' <<<"$lines")" "$1" || return
	cut -d ' ' -f 1 <<<"$lines" | sort -cnu || return
	assert_bars "$(tail -n 1 <<<"$lines")"
}

@test "cam lists the sensor under its place in the device tree" {
	run -0 camshim run -p raspberrypi4-imx219 -- cam -l
	assert_contains "$output" "'imx219' (/base/soc/i2c0mux/i2c@1/imx219@10)"
	refute_contains "$output" ERROR
}

# bats test_tags=slow
@test "the viewfinder shows the bars" {
	take 10 role=viewfinder,pixelformat=YUYV,width=640,height=480
	decode_raw stream0 640x480 yuyv422 | assert_film 10
}

# bats test_tags=slow
@test "a still has the sensor's whole size" {
	take 7 role=still,pixelformat=BGR888
	assert_contains "$(<log)" 3280x2464
	# The lines are padded to 3296 pixels.
	ffmpeg -nostdin -v error -f rawvideo -video_size 3296x2464 -pixel_format rgb24 -i "$(echo frame-* | awk '{ print $NF }')" \
		-vf crop=3280:2464:0:0 -f rawvideo - | frame-probe 3280 2464 | assert_film 1
}

@test "raw frames come from the receiver" {
	take 3 role=raw,pixelformat=SRGGB8,width=640,height=480
	run decode_raw stream0 640x480 bayer_rggb8
	assert_equal "${#lines[@]}" 3
	assert_matches "${lines[2]}" '^[0-9]+ none '
}

# bats test_tags=slow
@test "two streams show the same frames" {
	take 8 role=video,pixelformat=YUV420,width=1280,height=960 \
		role=viewfinder,pixelformat=YUV420,width=640,height=480
	decode_raw stream0 1280x960 yuv420p >large
	decode_raw stream1 640x480 yuv420p >small
	assert_film 8 <large
	assert_film 8 <small
	assert_equal "$(cut -d ' ' -f 1 small)" "$(cut -d ' ' -f 1 large)"
}

# bats test_tags=slow
@test "automatic exposure brightens a dark picture, and settles" {
	ffmpeg -nostdin -v error -f lavfi -i color=0x202020:s=64x48 -frames:v 1 dark.ppm
	take 45 role=viewfinder,pixelformat=YUYV,width=320,height=240 -- --frames dark.ppm
	! grep -q "exposure of 0" log || skip "this libcamera's exposure fails on x86; see docs/boards.md"
	mapfile -t levels < <(decode_raw stream0 320x240 yuyv422 | cut -d ' ' -f 4)
	echo "${levels[*]}"
	((levels[-1] > 3 * 0x20 && levels[-1] < 200))
	(((levels[-1] - levels[-5]) ** 2 <= 25))
}
