# shellcheck shell=bash
# The system packages that the scripts need. Source it after common.sh.

# One line a package: the script that needs it, its name in Debian, and a command that succeeds if it is there.
package_table() {
  cat <<'TABLE'
test   libxml2-utils    has xmllint
test   ieee-data        test -f /usr/share/ieee-data/oui.csv
test   locales          test -f /usr/share/i18n/locales/de_DE
test   tzdata           test -f /usr/share/zoneinfo/Pacific/Kiritimati
test   jq               has jq
test   bsdutils         has script
test   csv2latex        has csv2latex
test   texlive-latex-recommended  kpsewhich booktabs.sty >/dev/null 2>&1
test   lmodern          kpsewhich lmodern.sty >/dev/null 2>&1
test   texlive-luatex   kpsewhich luaotfload.sty >/dev/null 2>&1
test   fonts-noto-core  test -f /usr/share/fonts/truetype/noto/NotoSerif-Regular.ttf
test   fonts-noto-cjk   test -f /usr/share/fonts/opentype/noto/NotoSerifCJK-Regular.ttc
test   chromium         has chromium
test   cmark-gfm        has cmark-gfm
test   poppler-utils    has pdftotext
test   libreoffice-calc    has localc
test   libreoffice-writer  has lowriter
test   python3-openpyxl  /usr/bin/python3 -c 'import openpyxl' 2>/dev/null
test   npm              has npm
test   unzip            has unzip
test   parallel         has parallel
fuzz   afl++            has afl-fuzz
test   zsh              has zsh
test   dash             has dash
test   busybox          has busybox
test   mksh             has mksh
test   ksh93u+m         has ksh93
test   yash             has yash
test   util-linux       has flock
test   fish             has fish
test   man-db           has mandb
ci     git              has git
ci     build-essential  has_native_compiler
ci     npm              has npm
ci     shellcheck       has shellcheck
bench  csv2latex        has csv2latex
bench  libxml2-utils    has xmllint
bench  miller           has mlr
bench  npm              has npm
bench  mawk             has mawk
bench  time             test -x /usr/bin/time
bench  build-essential  has_native_compiler
TABLE
}

missing_packages() {
  local user package probe
  package_table | while read -r user package probe; do
    if [ "$user" = "$1" ] && ! eval "$probe" </dev/null; then
      printf '%s ' "$package"
    fi
  done
}

# Installs what the named script needs and the machine lacks.
install_packages_for() {
  local missing apt=(env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=120)
  read -ra missing <<<"$(missing_packages "$1")"
  [ ${#missing[@]} -gt 0 ] || return 0

  has apt-get || fail "there is no apt-get; install your system's equivalents of these Debian packages: ${missing[*]}"
  if [ "$(id -u)" -ne 0 ]; then
    has sudo || fail "there is no sudo; run this as root: apt-get install ${missing[*]}"
    apt=(sudo "${apt[@]}")
  fi

  say "installing ${missing[*]}"
  # One unreachable source fails the update, though the others may well have the packages.
  quietly "${apt[@]}" update || say "apt-get update failed; trying the package lists as they are"
  quietly "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" || fail "could not install ${missing[*]}"

  read -ra missing <<<"$(missing_packages "$1")"
  [ ${#missing[@]} -eq 0 ] || fail "apt-get succeeded, but the files of ${missing[*]} are still missing; reinstall them, or check PATH"
}
