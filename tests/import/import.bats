#!/usr/bin/env bats
# camshim import: the forms of v4l2-ctl's output, and what is assumed

load ../common
load import

setup() {
	common_setup
	need v4l2-ctl
}

@test "controls, menus, modes and the identity print back" {
	sample | import
	local printed line
	printed=$(replay --all -L --list-formats-ext)
	while read -r line; do
		assert_contains "$printed" "${line% (Sixty)}"
	done < <(sample | sed 's/, has-min-max//' | squeeze)
}

@test "an old listing keeps its names, its impossible figures and its lack of headings" {
	import <<'END'
hue (int)  : min=9 max=-9 step=0 default=40000 value=3 flags=readonly grabbed
exposure_auto (menu) : min=0 max=3 default=1 value=1
exposure_absolute (int)  : min=1 max=50 step=1 default=5 value=5 flags=inactive
focus_absolute (int)  : min=0 max=7 step=1 default=0 value=0
focus_auto (bool) : default=1 value=1
lamp_colour (int)  : min=0 max=5 step=1 default=0 value=4
END
	run replay -l
	assert_line 'hue 0x00980903 (int) : min=9 max=-9 step=0 default=40000 value=3 flags=grabbed, read-only'
	assert_line 'exposure_absolute 0x009a0902 (int) : min=1 max=50 step=1 default=5 value=5 flags=inactive'
	assert_line 'focus_absolute 0x009a090a (int) : min=0 max=7 step=1 default=0 value=0'
	refute_contains "$output" Controls
	assert_contains "$(<p.yaml)" 'name: "Exposure, Auto"'
	assert_contains "$(grep -B1 'Lamp Colour' p.yaml)" '# Assumed: the id'
	assert_contains "$(<messages)" 'the id of lamp_colour'
	assert_contains "$(<messages)" 'the menu items of exposure_auto'
	assert_contains "$(<messages)" 'the driver, uvcvideo'
}

@test "every type of control" {
	import <<'END'
word 0x00981901 (str) : min=0 max=20 step=1 value='it's (int): \\ok' flags=has-payload
mask 0x00981902 (bitmask): max=0x800000ff default=0x00000010 value=-2147483647
wide 0x00981903 (int64) : value=-5000000000
clock 0x00981904 (intmenu): min=0 max=3 default=3 value=3 (-7 0xfffffffffffffff9)
	3: -7 (0xfffffffffffffff9)
grid 0x00981905 (u16) : min=0 max=9 step=1 default=2 [3][4] flags=has-payload
list 0x00981906 (u8) : min=0 max=9 step=1 default=2 elems=3 dims=[8] flags=has-payload, dynamic-array
box 0x00981907 (rect) : value=(-1,2)/30x40 flags=has-payload
blob 0x00981908 (unknown): type=4321 flags=has-payload, 0x00400000, sparkly
go 0x00981909 (btn) : flags=write-only
bare 0x0098190a (u32) : min=0 max=9 step=1 default=6 flags=volatile
END
	run cat p.yaml
	assert_contains "$output" "value: \"it's (int): \\\\ok\""
	assert_contains "$output" 'value: 0x80000001'
	assert_contains "$output" 'value: -5000000000'
	assert_contains "$output" '3: -7'
	assert_contains "$output" 'dims: [3, 4]'
	assert_matches "$output" 'value: \[2, 2, 2\]'
	assert_contains "$output" '[-1, 2, 30, 40]'
	assert_matches "$output" 'type: 0x4321, elem_size: 64, flags: \[0x400000\]'
	assert_contains "$output" 'type: button'
	assert_contains "$(<messages)" "stdin:9: warning: the flag 'sparkly'"
	assert_matches "$(replay -l)" 'bare 0x0098190a \(u32\) : min=0 max=9 step=1 default=6 .*flags=volatile$'
}

@test "a control that failed fails again" {
	import <<<$'error 32 getting ctrl Gamma\nerror 5 getting ext_ctrl Zoom, Absolute'
	assert_equal "$(replay -l)" $'error 32 getting ctrl Gamma\nerror 5 getting ext_ctrl Zoom, Absolute'
}

@test "the old list of formats, with ranges and planes" {
	import <<'END'
ioctl: VIDIOC_ENUM_FMT
	Index       : 0
	Type        : Video Capture Multiplanar
	Pixel Format: 'H264' (compressed)
	Name        : Attic, coded
		Size: Discrete 176x144
			Interval: Stepwise 0.020 s - 2.000 s with step 0.020 s (0.500-50.000 fps)
		Size: Discrete 88x72
			Interval: Continuous 0.011s - 1.000s (1.000-90.000 fps)

	Index       : 1
	Type        : Video Capture Multiplanar
	Pixel Format: 'Y16 '
	Name        : Deep
		Size: Stepwise 16x8 - 800x600 with step 4/2
END
	run replay --list-formats-ext
	assert_line 'Type: Video Capture Multiplanar'
	assert_line "[0]: 'H264' (Attic, coded, compressed)"
	assert_line 'Interval: Stepwise 0.020s - 2.000s with step 0.020s (0.500-50.000 fps)'
	assert_line 'Interval: Continuous 0.011s - 1.000s (1.000-90.000 fps)'
	assert_line 'Size: Stepwise 16x8 - 800x600 with step 4/2'
}

@test "--all gives the current mode, input and selections" {
	cat >original.yaml <<'END'
device: {driver: attic, card: Attic Grabber}
formats: [{pixel_format: UYVY, colorspace: rec709, sizes: {720x480: {rates: [12], bytes_per_line: 1536}}}]
inputs: [Input 0, {name: "Rear: left", status: [no-signal, hflip]}]
selections: {crop: [2, 4, 700, 400], crop_bounds: [0, 0, 720, 480], crop_default: [0, 0, 720, 480]}
stream: {input: 1, pixel_aspect: 11/10}
END
	camshim run -p original.yaml -- v4l2-ctl --all >listing
	import <listing
	assert_equal "$(replay --all)" "$(squeeze <listing)"
}

@test "a sub-device stays one" {
	import <<<$'$ v4l2-ctl -d /dev/v4l-subdev7 -l\nvertical_flip (bool) : default=0 value=1'
	assert_contains "$(<p.yaml)" 'kind: subdev'
}

@test "of several nodes the first with controls is imported, and --node gives another" {
	{
		printf '$ v4l2-ctl -d1 -D\nDriver Info:\n\tDriver name : idle\n$ v4l2-ctl --device=/dev/video2 --all\n'
		sample
		sample | sed 's/Attic/Cellar/g'
	} >listing
	import <listing
	assert_contains "$(<messages)" 'found 3 nodes and imported node 2; choose another with --node N'
	assert_contains "$(<p.yaml)" Attic
	import --node 3 <listing
	assert_contains "$(<p.yaml)" Cellar
	assert_contains "$(<p.yaml)" zoom_absolute
	run ! camshim import listing --node 4
	assert_contains "$output" 'there is no node 4'
}

@test "text without a device is refused, and nothing is written" {
	run ! camshim import - -o p.yaml <<<$'$ v4l2-ctl --all\nCannot open device /dev/video0'
	assert_contains "$output" 'found no device'
	[[ ! -e p.yaml ]]
}

@test "the limits" {
	seq -f 'knob_%g (bool) : default=0 value=0' 10001 >listing
	run ! camshim import listing
	assert_contains "$output" 'listing:10001: more than the limit of 10000 controls'
	head -n 10000 listing | import
	assert_equal "$(grep -c '{id:' p.yaml)" 10000
	run ! camshim import - </dev/zero
	assert_contains "$output" 'larger than the limit of 16 MiB'
}

random_profile() {
	local flags=('' read-only inactive 'slider, update' 'volatile, inactive' write-only grabbed)
	local ids=(0x0098090c 0x0098091a 0x00980912 0x00980913 0x009a0901 0x009a0902) i figures flag
	local behaviours=(framework uvcvideo)
	RANDOM=$1
	echo "device: {behaviour: ${behaviours[$1 % 2]}}"
	echo controls:
	for ((i = 0; i < 24; i++)); do
		figures="min: $((RANDOM - 20000)), max: $RANDOM, step: $((RANDOM % 4)), value: $((RANDOM % 3))"
		case $((RANDOM % (i < 6 ? 2 : 8))) in
		0) figures+=", type: integer" ;;
		1) figures="type: boolean, value: $((RANDOM % 2))" ;;
		2) figures="max: 9, value: $((RANDOM % 4)), menu: {$((RANDOM % 3)): 'Odd (x) $RANDOM', 7: '1:2'}" ;;
		3) figures="type: integer-menu, menu: {1: -$RANDOM, 4: ${RANDOM}1000000}" ;;
		4) figures+=", type: integer64, default: 1${RANDOM}000000" ;;
		5) figures="type: bitmask, default: $RANDOM, value: $((RANDOM << 17))" ;;
		6) figures="type: string, value: 'a $RANDOM'" ;;
		7) figures="type: u16, dims: [$((RANDOM % 5 + 1)), 2]" ;;
		esac
		echo "  - {id: ${ids[i]-$((0x00981900 + (RANDOM % 3 << 16) + i))}, name: Knob $i, $figures,"
		flag=${flags[RANDOM % ${#flags[@]}]}
		# v4l2-ctl prints a write-only string from a null pointer.
		[[ $figures$flag != *string*write-only ]] || flag=
		echo "     flags: [$flag]}"
	done
}

# bats test_tags=slow
@test "importing what a random camera lists gives the same controls" {
	local seed
	for seed in {1..30}; do
		echo "seed $seed"
		random_profile "$seed" >original.yaml
		camshim run -p original.yaml -- v4l2-ctl -L >listing
		assert_equal "$(grep -c knob_ listing)" 24
		import <listing
		assert_equal "$(replay -L)" "$(squeeze <listing)"
	done
}
