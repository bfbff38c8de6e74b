#!/bin/sh
# Runs Maven: the installed one if it is new enough, and otherwise a pinned one, fetched once.
#   MVNW_URL   where to fetch the pinned archive from, in place of the Apache archive
#   MVNW_HOME  where to keep it; ~/.m2/mvnw by default
set -eu

version=3.9.16
sha512=831a8591fe20c8243b1dbe7d71e3244f31d1665b0804b2e825e38cbbe5ce0cafb8338851f90780735568773e0a6cd07bbec107cda0b896b008b861075358b6f6
url=${MVNW_URL:-https://archive.apache.org/dist/maven/maven-3/$version/binaries/apache-maven-$version-bin.tar.gz}
home=${MVNW_HOME:-$HOME/.m2/mvnw}
pinned=$home/apache-maven-$version

fail() {
  echo "mvnw: $1" >&2
  exit 1
}

# 3.8.7 is the oldest that the build is tested on.
installed_is_new_enough() {
  mvn --batch-mode --version 2>/dev/null | sed -n 's/.*Apache Maven \([0-9.]*\).*/\1/p' |
    awk -F. '{ found = $1 * 1000000 + $2 * 1000 + $3 } END { exit !(found >= 3008007) }'
}

fetch() {
  mkdir -p "$home"
  work=$(mktemp -d "$home/fetch.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  echo "mvnw: fetching Maven $version from $url" >&2
  if command -v curl >/dev/null; then
    curl --fail --silent --show-error --location --output "$work/maven.tar.gz" "$url"
  else
    wget --quiet --output-document "$work/maven.tar.gz" "$url"
  fi || fail "cannot fetch $url; install Maven 3.8.7 or later, or set MVNW_URL"
  found=$( (sha512sum 2>/dev/null || shasum -a 512) <"$work/maven.tar.gz" | cut -d ' ' -f 1)
  [ "$found" = "$sha512" ] || fail "the checksum of $url is $found, not $sha512"
  tar -xzf "$work/maven.tar.gz" -C "$work"
  # Another run may have been quicker.
  [ -d "$pinned" ] || mv "$work/apache-maven-$version" "$pinned"
}

if installed_is_new_enough; then
  exec mvn "$@"
fi
[ -d "$pinned" ] || (fetch)
exec "$pinned/bin/mvn" "$@"
