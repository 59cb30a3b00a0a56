# For random profiles, recording a replay gives back what was replayed.

load ../common

# These set variables, since a subshell would not advance $RANDOM the same way on every run.

# pick WORD...
pick() {
	picked=${*:RANDOM % $# + 1:1}
}

random_control() {
	local figures="min: -$RANDOM, max: $RANDOM, step: $((RANDOM % 5 + 1)), value: $((RANDOM % 3))"
	case $((RANDOM % 10)) in
	0) figures+=", type: integer" ;;
	1) figures+=", type: integer64, default: -1${RANDOM}000000" ;;
	2) figures="type: boolean, default: $((RANDOM % 2)), value: $((RANDOM % 2))" ;;
	3) figures="max: 9, default: 7, menu: {$((RANDOM % 7)): 'No, #$((RANDOM % 99))', 7: 'Off'}" ;;
	4) figures="type: integer-menu, menu: {1: -$RANDOM, 4: 1${RANDOM}000000}, value: 4" ;;
	5) figures="type: bitmask, default: $RANDOM, value: $((RANDOM << 17))" ;;
	6) figures="type: string, max: $((RANDOM % 50 + 9)), value: 'a: $((RANDOM % 99))'" ;;
	7) figures="type: u16, dims: [2, 2], value: [$RANDOM, 0, $RANDOM, 65535]" ;;
	8) figures="type: rect, default_payload: [-$RANDOM, 0, 1, 2], value: [0, 1, $RANDOM, 3]" ;;
	9) figures="type: button" ;;
	esac
	pick '' '' read-only inactive 'slider, update' grabbed
	echo "  - {id: $((0x0098f000 + $1)), name: Knob $1, $figures, flags: [$picked]}"
}

random_format() {
	local width
	pick srgb rec709 jpeg
	echo "  - pixel_format: $1"
	echo "    colorspace: $picked"
	echo "    sizes:"
	if ((RANDOM % 4 == 0)); then
		echo "      32x32-$((RANDOM % 99 * 16 + 640))x480/16x2: {min_rate: 1, max_rate: 60}"
		return
	fi
	for ((width = RANDOM % 40 * 16 + 16; width < 2000; width += RANDOM % 90 * 16 + 16)); do
		pick 30 '60, 30, 7.5' '30000/1001, 15' "$((RANDOM % 200 + 6)), 5"
		echo "      ${width}x$((RANDOM % 500 * 2 + 2)): [$picked]"
	done
}

# Only the faults that a recorder meets can come back: those of reading a control.
random_profile() {
	local i behaviours=(framework uvcvideo)
	RANDOM=$1
	echo "device: {behaviour: ${behaviours[$1 % 2]}, card: Camera $((RANDOM % 99))}"
	(($1 % 2 == 0)) || printf '%s\n' "usb: none" "nodes: []" "media: none"
	echo controls:
	for i in brightness contrast saturation hue sharpness; do
		echo "  - {id: $i, max: $RANDOM, default: $((RANDOM % 9))}"
	done
	for ((i = RANDOM % 20; i >= 0; i--)); do
		random_control "$i"
	done
	echo formats:
	for i in YUYV MJPG NV12 GREY; do
		[[ $i != YUYV && $((RANDOM % 2)) == 0 ]] || random_format "$i"
	done
	echo inputs:
	for ((i = RANDOM % 3; i >= 0; i--)); do
		pick camera tuner
		echo "  - {name: Input $((RANDOM % 99)), type: $picked}"
	done
	echo faults:
	for i in brightness contrast saturation; do
		pick EIO EPIPE EBUSY ETIMEDOUT
		((RANDOM % 2)) || echo "  - {ioctl: G_CTRL, control: $i, errno: $picked}"
	done
}

# as_written FILE: the profile in the writer's spelling, less comments.
as_written() {
	profile-tool rewrite "$1" | grep -v '^ *#'
}

# bats test_tags=slow
@test "recording a random camera gives its profile" {
	local seed
	for seed in {1..30}; do
		echo "seed $seed"
		random_profile "$seed" >original.yaml
		camshim run -p ./original.yaml -- camshim record /dev/video0 -o recorded.yaml 2>warnings
		as_written original.yaml >expected
		as_written recorded.yaml >actual
		assert_contains "$(<expected)" 'Knob 0'
		assert_same_file actual expected
	done
}
