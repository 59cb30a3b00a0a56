# PipeWire and WirePlumber, started inside the run, with two webcams and without root.

load ../common
load client

setup() {
	need pipewire wireplumber pw-dump dbus-run-session gst-launch-1.0 jq
	common_setup
	cp "$FIXTURES/clients/with-pipewire" .
}

with_pipewire() {
	as_user camshim run -p webcam -p webcam -- dbus-run-session -- ./with-pipewire 2 "$@" 3>&-
}

@test "PipeWire offers each camera once" {
	with_pipewire sh -c 'pw-dump >objects'
	run -0 jq -r '.[].info.props | select(."media.class" == "Video/Source") | ."api.v4l2.path"' objects
	assert_equal "$(sort <<<"$output" | xargs)" '/dev/video0 /dev/video2'
}

# bats test_tags=slow
@test "pipewiresrc receives the pattern" {
	with_pipewire gst-launch-1.0 -q pipewiresrc num-buffers=5 \
		target-object=v4l2_input.pci-0000_00_14.0-usb-0_2_1.0 ! \
		video/x-raw,format=YUY2,width=640,height=480 ! videoconvert ! video/x-raw,format=RGB ! \
		filesink location=frames
	frame-probe 640 480 <frames | assert_pattern 5
}
