# The JSON Schema for editors, against the loader and against real profiles.

load ../common
load ../cli/vocabulary

SCHEMA=$SOURCE/data/profile.schema.json

setup() {
	common_setup
	/usr/bin/python3 -c 'import jsonschema, yaml' 2>/dev/null ||
		skip "missing tool: python3-jsonschema or python3-yaml"
}

validate() {
	/usr/bin/python3 "$SOURCE/tests/programs/validate-profile.py" "$SCHEMA" "$@"
}

# bats test_tags=slow
@test "the schema has exactly the loader's keys, in each kind of mapping" {
	need jq
	while read -r name _ text; do
		assert_equal "$(jq -r --arg name "$name" \
			'(.definitions + {profile: .})[$name].properties | keys[]' "$SCHEMA" | sort)" \
			"$(keys_offered "$text")"
	done < <(mappings)
	assert_equal "$(jq '[.. | objects | select(has("properties"))] | length' "$SCHEMA")" \
		"$(mappings | wc -l)"
}

# bats test_tags=slow
@test "the schema accepts every shipped profile" {
	validate "$SOURCE"/profiles/*.yaml
}

# bats test_tags=slow
@test "the schema accepts every recording of a real driver" {
	validate "$FIXTURES"/kernel/*.yaml
}

@test "the schema accepts the examples in the documentation" {
	awk '/^```/ { out = "" } out { print >out } /^```yaml/ { out = "example-" ++n ".yaml" }' \
		"$SOURCE"/docs/*.md "$SOURCE/README.md"
	validate example-*.yaml
}

@test "the schema refuses a misspelt key" {
	sed 's/default: 128/defualt: 128/' "$SOURCE/profiles/webcam.yaml" >p.yaml
	run -1 validate p.yaml
	assert_contains "$output" "p.yaml: controls/0: Additional properties are not allowed ('defualt'"
}

@test "the schema refuses an unknown key in each kind of mapping" {
	while read -r name _ text; do
		echo "$text" >"$name.yaml"
	done < <(mappings)
	run -1 validate ./*.yaml
	assert_equal "$(grep -c "'qqqqqqqq' was unexpected" <<<"$output")" "$(mappings | wc -l)"
}

@test "the schema refuses values of the wrong kind" {
	echo '{device: {kind: vidoe}, controls: [{id: gain, max: high}, {min: 1}], usb: nothing}' >p.yaml
	run -1 validate p.yaml
	assert_equal "$(cut -d ' ' -f 2 <<<"$output" | sort | xargs)" \
		"controls/0/max: controls/1: device/kind: usb:"
}
