# The links in README.md and docs/.

load ../common

# prose PAGE: the page without its code blocks.
prose() {
	awk '/^```/ { code = !code; next } !code' "$1"
}

# anchors PAGE: the name that GitHub gives each heading.
anchors() {
	prose "$1" | sed -n 's/^#\+ //p' | tr '[:upper:] ' '[:lower:]-' | tr -cd 'a-z0-9_\n-'
}

# broken_links PAGE...: each link to a file or a heading that does not exist.
broken_links() {
	local page link file
	for page; do
		prose "$page" | grep -oE '\]\([^):]+\)' | tr -d ']()' | while read -r link; do
			file=${page%/*}/${link%%#*}
			[[ $link != '#'* ]] || file=$page
			if [[ ! -e $file ]] || [[ $link == *'#'* && $'\n'$(anchors "$file")$'\n' != *$'\n'"${link#*#}"$'\n'* ]]; then
				echo "$page: $link"
			fi
		done
	done
}

@test "a link to a missing file or heading is found" {
	printf '%s\n' '## One, `two`' '[a](#one-two) [b](p.md#one) [c](q.md) [d](p.md)' >p.md
	assert_equal "$(broken_links ./p.md)" $'./p.md: p.md#one\n./p.md: q.md'
}

# bats test_tags=slow
@test "every link in the documentation leads to a file and a heading" {
	assert_equal "$(broken_links "$SOURCE/README.md" "$SOURCE"/docs/*.md)" ""
}

@test "the README lists every page" {
	for page in "$SOURCE"/docs/*.md; do
		assert_contains "$(grep '^| \[' "$SOURCE/README.md")" "(docs/${page##*/})"
	done
}
