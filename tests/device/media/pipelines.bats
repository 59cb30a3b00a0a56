# Frames that follow links: on vimc, and on the board of docs/pipelines.md.
# shellcheck disable=SC2016

load ../../common
load ../../clients/client

setup() {
	common_setup
	need media-ctl v4l2-ctl
	sed -n '/^```yaml$/,/^```$/ { /^```$/q; /^```/!p }' "$SOURCE/docs/pipelines.md" >board.yaml
	cat >set-up-vimc <<-'END'
		for pad in '"Sensor A":0' '"Debayer A":0' '"Sensor B":0' '"Debayer B":0'; do
			media-ctl -V "$pad [fmt:SBGGR8_1X8/320x240]"
		done
		media-ctl -V '"Scaler":0 [fmt:RGB888_1X24/320x240], "Scaler":1 [fmt:RGB888_1X24/480x360]'
		v4l2-ctl -d0 -v width=320,height=240,pixelformat=BA81
		v4l2-ctl -d1 -v width=320,height=240,pixelformat=BA81
		v4l2-ctl -d2 -v width=480,height=360,pixelformat=RGB3
	END
}

# on_vimc COMMANDS [OPTION...]: runs them once the formats agree.
on_vimc() {
	camshim run --unpaced -p vimc "${@:2}" -- sh -ec ". ./set-up-vimc; $1"
}

CAPTURE='v4l2-ctl -d2 --stream-mmap --stream-count 3 --stream-to frames'

# while_streaming PROFILE NODE COMMANDS: runs them while the node streams, in the process $streamer.
while_streaming() {
	camshim run -p "$1" -- sh -c '
		v4l2-ctl -d "$0" --stream-mmap --stream-to first 2>/dev/null & streamer=$!
		until test -s first; do kill -0 $streamer || exit; sleep 0.01; done
		eval "$1"; kill $streamer 2>/dev/null; wait' "$2" "$3"
}

@test "the shipped vimc answers as the real one did" {
	camshim run -p vimc -- graph-probe /dev/media0 1 600 >answers
	assert_same_file answers "$FIXTURES/kernel/vimc-graph.txt"
}

@test "the frame number and the bars pass a debayer and a scaler" {
	on_vimc "$CAPTURE"
	frame-probe 480 360 <frames | assert_every_frame 3
}

@test "the sensor that the links lead to gives the picture its controls" {
	on_vimc "v4l2-ctl -d /dev/v4l-subdev0 -c horizontal_flip=1
		v4l2-ctl -d /dev/v4l-subdev1 -c vertical_flip=1; $CAPTURE; mv frames from-a
		media-ctl -r -l '\"Debayer B\":1 -> \"Scaler\":0 [1]'; $CAPTURE"
	assert_matches "$(frame-probe 480 360 <from-a)" '^0 h '
	assert_matches "$(frame-probe 480 360 <frames)" '^0 v '
}

@test "a crop fills the frame with its part of the picture" {
	on_vimc "media-ctl -V '\"Scaler\":0 [crop:(144,90)/32x32]'; $CAPTURE"
	assert_colours "$(frame-probe 480 360 <frames | head -n 1)" '0 191 0  0 191 0  0 191 0  0 191 0'
}

@test "--frames gives the sensor its picture" {
	{ printf 'P6 4 4 255\n' && printf '\310\144\062%.0s' {1..16}; } >brown.ppm
	on_vimc "$CAPTURE" --frames brown.ppm
	assert_colours "$(frame-probe 480 360 <frames | head -n 1)" '200 100 50  200 100 50'
}

@test "cam captures from vimc" {
	need cam
	as_user camshim run -p vimc -- cam -c1 -C3 -s pixelformat=BGR888,width=960,height=540 --file=frames
	frame-probe 960 540 <frames | assert_pattern 3
}

# failures COMMANDS: the tests of v4l2-compliance that fail after them, with their counts.
failures() {
	camshim run --unpaced -p vimc -- sh -c "$1; v4l2-compliance -m 0 -s 5" >report || true
	grep -q '^Grand Total' report || echo 'no report'
	sed -n 's/.*test \(.*\): FAIL$/\1/p' report | LC_ALL=C sort | uniq -c | xargs
}

# The ancillary links and the maximum count of buffers are newer than v4l2-compliance 1.22.
# bats test_tags=slow
@test "v4l2-compliance fails on vimc what it fails on the real driver" {
	need v4l2-compliance
	buffers='3 VIDIOC_REQBUFS/CREATE_BUFS/QUERYBUF'
	assert_equal "$(failures '. ./set-up-vimc')" "1 MEDIA_IOC_G_TOPOLOGY $buffers"
	assert_equal "$(failures true)" "1 MEDIA_IOC_G_TOPOLOGY $(printf '3 %s ' 'MMAP (epoll)' \
		'MMAP (no poll)' 'MMAP (select)' 'USERPTR (no poll)' 'USERPTR (select)')$buffers 3 blocking wait"
}

@test "record --exercise finds other links to try, and puts everything back" {
	on_vimc 'media-ctl -r -V "\"Scaler\":0 [crop:(8,8)/32x32]"
		show() { media-ctl -p; for n in 0 1 2; do v4l2-ctl -d$n -V; done; }
		show >before; camshim record --exercise /dev/media0 -o copy.yaml; show >after
		camshim run -p copy.yaml -- media-ctl -p >replayed; media-ctl -p >found'
	assert_same_file after before
	assert_same_file replayed found
	grep -F 'pipelines: {second_stream_errno: EINVAL, compares_colorspace: true}' copy.yaml
}

@test "record --exercise learns that a sub-device is never busy" {
	sed -i 's/^      operation: scale/&\n      busy_while_streaming: false/' board.yaml
	camshim run -p board.yaml -- camshim record --exercise /dev/media0 -o copy.yaml
	assert_equal "$(grep -E 'busy_while|pipelines' copy.yaml | xargs)" \
		'busy_while_streaming: false pipelines: true'
}

@test "the documented board and its recording answer alike" {
	run -0 camshim check --strict board.yaml
	camshim run -p board.yaml -- camshim record --exercise /dev/media0 -o copy.yaml
	camshim run -p board.yaml -- graph-probe /dev/media0 1 600 >written
	camshim run -p copy.yaml -- graph-probe /dev/media0 1 600 >recorded
	assert_same_file recorded written
}

@test "record --single refuses a media device" {
	run -1 camshim run -p vimc -- camshim record --single /dev/media0
	assert_contains "$output" '--single is for a node'
}

@test "each of format, crop and compose resets what comes after it" {
	run -0 camshim run -p board.yaml -- sh -ec 'for change in "crop:(11,11)/301x201" \
		"compose:(0,0)/100x10" "fmt:SRGGB10_1X10/1280x720"; do
		media-ctl -V "\"isp\":0 [$change]"
		media-ctl -p | grep -oE "(crop|compose):[^] ]*|YUYV8_2X8/[0-9x]*" | xargs; done'
	assert_output "$(printf '%s\n' \
		'crop:(10,10)/300x200 compose:(0,0)/300x200 YUYV8_2X8/300x200' \
		'crop:(10,10)/300x200 compose:(0,0)/100x32 YUYV8_2X8/100x32' \
		'crop:(0,0)/1280x720 compose:(0,0)/1280x720 YUYV8_2X8/1280x720')"
}

@test "one sensor feeds two nodes, which count the same frames at its rate" {
	need ffmpeg
	while_streaming board.yaml 0 \
		'v4l2-ctl -d1 --stream-mmap --stream-count 3 --stream-to second --verbose >log 2>&1'
	seen=$(decode_raw second 640x480 yuyv422)
	assert_pattern 3 <<<"$seen"
	((${seen%% *} > 0))
	assert_matches "$(<log)" "seq: +${seen%% *} "
	assert_matches "$(<log)" 'delta: (16.66|33.33|50.00)'
}

@test "a stream holds its links and formats, until its process is killed" {
	run -0 while_streaming board.yaml 1 'try() {
			media-ctl -V "\"isp\":0 [fmt:SRGGB10_1X10/640x480]" >/dev/null; echo $?
			media-ctl -l "\"sensor\":0 -> \"raw\":0 [0]" >/dev/null; echo $?
		} 2>/dev/null
		try; kill -9 $streamer; wait $streamer 2>/dev/null; try'
	assert_output $'1\n1\n0\n0'
}

@test "a pad that must be linked gives ENOLINK, and a node without a link EPIPE" {
	run camshim run -p board.yaml -- sh -c 'media-ctl -r
		for n in 0 1; do v4l2-ctl -d$n --stream-mmap --stream-count 1 2>&1; done'
	assert_matches "$output" 'Broken pipe.*Link has been severed'
}

@test "a recording of vimc without pipelines streams whatever its formats" {
	camshim run --unpaced -p "$FIXTURES/profiles-0.1.0/vimc.yaml" -- sh -c "$CAPTURE"
	frame-probe 640 480 <frames | assert_every_frame 3
}

# assert_complaint EDIT WORDS MESSAGE: check names the line of the edited board that has the words.
assert_complaint() {
	sed "$1" board.yaml >bad.yaml
	run -1 camshim check --strict bad.yaml
	assert_matches "$output" "bad.yaml:$(grep -nF -m1 "$2" bad.yaml | cut -d : -f 1):[0-9]+: .*$3"
}

@test "check names the place of a graph that cannot work" {
	assert_complaint '$ a \    - {from: [isp, 1], to: [isp, 0]}' '[isp, 1], to: [isp' 'closes a loop'
	assert_complaint 's/from: .isp, 1/from: [isp, 2/' '[isp, 2]' 'has no pad 2'
	assert_complaint '/to: .isp, 0/d' '{name: main, f' "the queue of 'main' has no feed"
	assert_complaint '/to: .raw, 0/d; /pipelines/d' '{name: raw, f' "the queue of 'raw' has no feed"
	assert_complaint 's/must-connect., source/&, source/' '{name: isp, f' 'pads are not those'
	assert_complaint 's/node: 2, pads: .source/&, source/' '{name: sensor, f' 'has 2 pads and its node has 1'
	assert_complaint 's/operation: scale/operation: source/' 'operation:' 'a source has no sink pad'
	assert_complaint 's/, compose: frame//' 'takes: [code' "'selections' lack"
	assert_complaint 's/follows: .size./sink: 1/' 'sink: 1' "a sink pad's number"
}

@test "a loop gives EPIPE" {
	sed -i 's/pads: ..sink, must-connect., source./pads: [sink, source]/; /to: .isp, 0/ s/sensor, 0/isp, 1/
		s/bus_codes: .SRGGB10_1X10.$/bus_codes: [YUYV8_2X8]/' board.yaml
	run camshim run -p board.yaml -- v4l2-ctl -d1 --stream-mmap --stream-count 1
	assert_contains "$output" 'Broken pipe'
}
