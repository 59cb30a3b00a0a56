#!/usr/bin/env bats
# The contents of strings, arrays and structs. The dump shows them as little-endian bytes.

load ../common
load profile

@test "lists nest, a short one repeats, and the value starts as the default" {
	loads "$(own 'type: u8, dims: [2, 2], max: 9, default_payload: [[1, 2], [3, 4]]')"
	assert_line '  max 09090909'
	assert_line '  value 01020304'
	loads "$(own 'type: u8, dims: [4], default: 7, value: [1, 2]')"
	assert_line '  default 07070707'
	assert_line '  value 01020102'
}

@test "a dynamic array is as long as its value" {
	loads "$(own 'type: u8, dims: [8], flags: dynamic-array, default: 5, value: [5, 5, 5]')"
	assert_line '  value 050505'
}

@test "strings are padded, and 'varies' in quotes is text" {
	loads "$(own 'type: string, min: 1, max: 2, dims: [2], value: [a, No]')"
	assert_line '  default 200000200000'
	assert_line '  value 6100004e6f00'
	loads "$(own 'type: string, max: 6, value: "varies"')"
	assert_line '  value 76617269657300'
	loads "$(own 'type: string, value: varies')"
	assert_control 0098f000 ' varies$'
}

@test "a rectangle is four numbers, and another struct is hex or base64" {
	loads "$(own 'type: rect, min_payload: [-1, 2, 3, 4]')"
	assert_line '  min ffffffff020000000300000004000000'
	loads "$(own 'type: 0x999, elem_size: 4, default_payload: "01 Ff", value: !!binary AQIDBA==')"
	assert_line '  default 01ff0000'
	assert_line '  value 01020304'
}

@test "a long array is written as base64" {
	loads "$(own "type: u32, dims: [70000], value: [$(seq -s , 70000)]")"
	run profile-tool rewrite p.yaml
	assert_line '    value: !!binary |'
}

@test "contents that do not fit are refused" {
	refuses 1:57 'from 0 to 255' "$(own 'type: u8, value: 256')"
	refuses 1:62 'more than the 1 element' "$(own 'dims: [1], value: [1, 2]')"
	refuses 1:69 "raise 'max'" "$(own 'type: string, max: 2, value: abc')"
	refuses 1:59 'write [width, height]' "$(own 'type: area, value: [1]')"
	refuses 1:59 'write [width, height]' "$(own 'type: area, value: {width: 1}')"
	refuses 1:63 "'0g' is no byte" "$(own 'type: h264-pps, value: 0g')"
	refuses 1:57 'has a payload' "$(own 'default_payload: 1')"
	refuses 1:63 "under 'default_payload'" "$(own 'type: string, default: abc')"
}

# bats test_tags=slow
@test "random profiles are refused with a place or survive the writer" {
	run profile-tool random_profiles 5000
	assert_status 0
}
