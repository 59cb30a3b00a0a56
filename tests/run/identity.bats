# What sysfs and udev say of a camera, and how cameras are kept apart.
# shellcheck disable=SC2016

load ../common

@test "hostile texts stay text" {
	cat >p.yaml <<-'EOF'
		device: {driver: "../a\nB=c", card: "a\nE:EVIL=1/'\"%s", bus_info: "usb-../..\nS:x-1"}
		usb: {manufacturer: "../..", name: "$(a) b\n", serial: "/\nE:EVIL='1'"}
	EOF
	run -0 camshim run -p p.yaml -- cat /sys/class/video4linux/video0/{name,device/../serial}
	assert_output $'a\nE:EVIL=1/\'"%s\n/\nE:EVIL=\'1\''
	run -0 camshim run -p p.yaml -- cat /run/udev/data/c81:0 /sys/class/video4linux/video0/device/uevent
	assert_line "E:ID_V4L_PRODUCT=a_E:EVIL=1/'\"%s"
	assert_line 'DRIVER=___a_B_c'
	assert_equal "$(grep -E '^(E:EVIL|S:x|B=)' <<<"$output")" ''
	run -0 camshim run -p p.yaml -- find /dev/v4l -lname '*/video0' -printf '%h %Y\n'
	assert_equal "$(sort <<<"$output" | xargs)" '/dev/v4l/by-id c /dev/v4l/by-path c'
}

# assert_apart BUS_INFO...: cameras with those addresses get ones of which none starts another.
assert_apart() {
	local profiles=() bus
	for bus; do
		echo "{device: {bus_info: '$bus'}, usb: {serial: '7'}}" >"${#profiles[@]}.yaml"
		profiles+=(-p "${#profiles[@]}.yaml")
	done
	camshim run "${profiles[@]}" -- sh -c 'for n in $(seq 0 $(($1 - 1))); do v4l2-ctl -d$n -D; done
		ls /dev/v4l/by-id >ids; ls /dev/v4l/by-path >places' - $# |
		sed -n 's/.*Bus info *: //p' | LC_ALL=C sort >buses
	assert_equal "$(wc -l <buses) $(wc -l <ids) $(wc -l <places)" "$# $# $#"
	assert_equal "$(awk 'NR > 1 && index($0, last) == 1; { last = $0 }' buses)" ''
}

# bats test_tags=slow
@test "many cameras of one profile have addresses and links of their own" {
	need v4l2-ctl
	for bus in usb-0000:00:14.0-1 usb-1-9 platform:camera platform:; do
		mapfile -t same < <(for _ in {1..24}; do echo "$bus"; done)
		assert_apart "${same[@]}"
	done
}

@test "an address that starts another's is changed" {
	need v4l2-ctl
	assert_apart usb-0000:00:14.0-1 usb-0000:00:14.0-10 usb-0000:00:14.0-1.2
	assert_apart usb- usb-0000:00:14.0-1 usb-0000:00:14.0-1
}

@test "a changed serial number is not that of another camera" {
	echo 'usb: {serial: "a 2"}' >a.yaml
	echo 'usb: {serial: "a_"}' >b.yaml
	run -0 camshim run -p a.yaml -p b.yaml -p b.yaml -- find /dev/v4l/by-id -lname '*/video[0-2]'
	assert_equal "${#lines[@]}" 3
}
