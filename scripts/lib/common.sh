# shellcheck shell=bash
# What every script shares. Source it; do not run it.

export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1
# A build server outlives the script and holds its output open, so whatever reads that output would wait for ever.
export MSBUILDDISABLENODEREUSE=1 DOTNET_CLI_USE_MSBUILD_SERVER=0 UseSharedCompilation=false
unset CDPATH

say() { printf '%s: %s\n' "${0##*/}" "$*" >&2; }

fail() {
  say "$@"
  exit 1
}

fail_usage() {
  say "$*; see --help"
  exit 2
}

has() { command -v "$1" >/dev/null; }

absolute() {
  case $1 in
    /*) printf '%s\n' "$1" ;;
    *) printf '%s\n' "$PWD/$1" ;;
  esac
}

# Runs a command and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) && return
  printf '%s\n' "$output" >&2
  return 1
}

# Prints the compiler that NativeAOT can link with, or fails. It links a program because a compiler can be there without the C library's files.
native_compiler() {
  local compiler program
  [ "$(uname)" = Darwin ] || has objcopy || return 1
  program=$(mktemp)
  for compiler in clang gcc ''; do
    [ -n "$compiler" ] && "$compiler" -x c -o "$program" - <<<'int main(void) { return 0; }' >/dev/null 2>&1 && break
  done
  rm -f "$program"
  [ -n "$compiler" ] && echo "$compiler"
}

# Prints the build properties that make NativeAOT use that compiler and the tools that go with it.
native_properties() {
  printf '%s ' "-p:CppCompilerAndLinker=$1" -p:StripSymbols=true
  [ "$(uname)" = Darwin ] || echo -p:ObjCopyName=objcopy
}

has_native_compiler() { native_compiler >/dev/null; }

require_dotnet() {
  has dotnet || fail "dotnet is not on PATH; install the .NET 10 SDK from https://dotnet.microsoft.com/download"
}
