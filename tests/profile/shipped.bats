#!/usr/bin/env bats
# Every profile in profiles/

load ../common

@test "each is installed, loads and has a description" {
	local file
	for file in "$SOURCE"/profiles/*.yaml; do
		assert_contains "$(<"$SOURCE/profiles/Makefile.inc")" "profiles/${file##*/}"
		camshim check "$file"
		grep -q '^description: .' "$file" || fail "$file has no description"
	done
}

@test "each real device says what was observed and what is assumed" {
	local file count=0
	for file in "$SOURCE"/profiles/*.yaml; do
		[[ $file != */generic.yaml && $file != */webcam.yaml ]] || continue
		assert_matches "$(sed '/^version/q' "$file")" '# Observed.*# Assumed'
		count=$((count + 1))
	done
	((count >= 37))
}

# bats test_tags=slow
@test "each lists all its controls, and streams a frame if it captures" {
	need v4l2-ctl media-ctl
	local file
	for file in "$SOURCE"/profiles/*.yaml; do
		echo "$file"
		run camshim run -p "$file" -- v4l2-ctl --all
		assert_status 0
		assert_equal "$(grep -cE ' 0x[0-9a-f]{8} \([a-z0-9-]+\) *:|^error' <<<"$output")" \
			"$(sed -n '/^controls:/,/^[a-z]/p' "$file" | grep -E '^  - \{?id:' | grep -vc 'type: class')"
		grep -qE '^\s+Video Capture( Multiplanar)?$' <<<"$output" || continue
		# device/media/ipu6.bats sets up its links.
		[[ $file != */laptop-ipu6.yaml ]] || continue
		rm -f frame
		# As on the real vimc, the first formats do not agree. Its video2 needs less to be set.
		if [[ $file == */vimc.yaml ]]; then
			camshim run --unpaced -p "$file" -- sh -ec '
				media-ctl -r -l "\"RGB/YUV Input\":0 -> \"Scaler\":0 [1]"
				v4l2-ctl -d2 --stream-mmap --stream-count 1 --stream-to frame'
		elif [[ $file == */raspberrypi4-imx219.yaml ]]; then
			camshim run --unpaced -p "$file" -- v4l2-ctl -v width=3280,height=2464,pixelformat=pRAA \
				--stream-mmap --stream-count 1 --stream-to frame
		else
			camshim run --unpaced -p "$file" -- v4l2-ctl --stream-mmap --stream-count 1 --stream-to frame
		fi
		[[ -s frame ]] || fail "no frame"
	done
}

@test "each real USB camera shows in sysfs the ids that the documentation gives it" {
	local name ids count=0
	while read -r name ids; do
		assert_equal "$name $(camshim run -p "$name" -- sh -c \
			'cd -P /sys/class/video4linux/video0/device/.. && cat idVendor idProduct' | paste -sd :)" "$name $ids"
		count=$((count + 1))
	done < <(sed -nE 's/^\| .([a-z0-9-]+). \|.*\| ([0-9a-f]{4}:[0-9a-f]{4})[ *]*\|.*/\1 \2/p' "$SOURCE/docs/cameras.md")
	assert_equal "$((count + 1))" "$(grep -lE 'bus_info: "?usb-' "$SOURCE"/profiles/*.yaml | wc -l)" # and webcam
	assert_equal "$(grep -l 'vendor: 0x1209' "$SOURCE"/profiles/*.yaml)" "$SOURCE/profiles/webcam.yaml"
}

@test "the documentation names each" {
	local file
	for file in "$SOURCE"/profiles/*.yaml; do
		assert_contains "$(<"$SOURCE/docs/cameras.md")" "\`$(basename "$file" .yaml)\`"
	done
}

@test "the infrared, depth and H.264 nodes stream too" {
	need v4l2-ctl
	local name node
	while read -r name node; do
		rm -f frame
		camshim run --unpaced -p "$name" -- v4l2-ctl -d "$node" --stream-mmap --stream-count 1 --stream-to frame
		[[ -s frame ]] || fail "no frame from node $node of $name"
	done < <(printf '%s 2\n' logitech-brio hp-wide-vision-ir dell-latitude-7420 realsense-{d435i,f200} \
		arducam-1080p-h264 && echo realsense-d435i 4)
}
