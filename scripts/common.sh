# shellcheck shell=bash
# Set-up shared by the scripts in this folder. Written for bash 3.2, which macOS ships.
# Nothing here changes directory, so relative arguments keep their meaning.

root=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd)
jdk_bin=${JAVA_HOME:+$JAVA_HOME/bin/}

say() {
    printf '%s: %s\n' "${0##*/}" "$*" >&2
}

fail() {
    say "$@"
    exit 1
}

has() {
    command -v "$1" >/dev/null 2>&1
}

is_debian() {
    [ -f /etc/debian_version ] && has apt-get
}

# Installs whichever of the named Debian packages are missing.
install_packages() {
    local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
    for package in "$@"; do
        case $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) in
            *'ok installed'*) ;;
            *) missing+=("$package") ;;
        esac
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    if [ "$(id -u)" -ne 0 ]; then
        has sudo || fail "as root, run: apt-get install ${missing[*]}"
        apt=(sudo "${apt[@]}")
    fi
    say "installing ${missing[*]}"
    # One dead package source fails the update, yet the others may hold all that is needed.
    "${apt[@]}" update >&2 || true
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 || fail "could not install ${missing[*]}"
}

has_jdk() {
    local major
    major=$("${jdk_bin}javac" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p') || return 1
    [ "${major:-0}" -ge 17 ]
}

require_build_tools() {
    if ! has_jdk; then
        [ -z "$jdk_bin" ] || fail "JAVA_HOME is $JAVA_HOME, which is not a JDK 17 or later; change or unset it"
        if is_debian; then
            # Older releases default to Java 11, and newer ones no longer carry 17.
            (install_packages openjdk-17-jdk-headless) || install_packages default-jdk-headless
        fi
        has_jdk || fail "a JDK 17 or later is missing; install one, then put it on the PATH or set JAVA_HOME"
    fi
    if ! has mvn; then
        is_debian || fail "Maven 3.8 or later is missing; install it and put mvn on the PATH"
        install_packages maven
    fi
}

has_display() {
    case $(uname -s) in
        Darwin | MINGW* | MSYS* | CYGWIN*) return 0 ;;
        *) [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ] ;;
    esac
}

# Runs a command on the display, or under Xvfb with Mesa's software rasteriser if there is none.
with_display() {
    if has_display; then
        "$@"
        return
    fi
    if is_debian; then
        install_packages xvfb xauth libgl1 libglx-mesa0 libgl1-mesa-dri \
            libx11-6 libxcursor1 libxi6 libxinerama1 libxrandr2 libxxf86vm1
    fi
    has xvfb-run || fail "there is no display, and xvfb-run is missing; install Xvfb and Mesa's OpenGL drivers"
    # Without the session type GLFW tries Wayland first, which prints an error.
    XDG_SESSION_TYPE=x11 xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24' "$@"
}

# build MODULE MAVEN_OPTION...: packages sample-app or bench with the library, unless no source has changed.
build() {
    local module=$root/$1 stamp=$root/$1/target/built
    shift
    local inputs=("$root/parent/pom.xml" "$root/pom.xml" "$root/src" "$module/pom.xml" "$module/src")
    if [ -f "$stamp" ] && [ -z "$(find "${inputs[@]}" -newer "$stamp")" ]; then
        return
    fi
    require_build_tools
    say "building"
    # Dated from the start of the build, so that an edit made during it is not missed.
    mkdir -p "$module/target"
    touch "$stamp.next"
    mvn --batch-mode --quiet --file "$root/parent/pom.xml" --also-make "$@" package >&2
    mv "$stamp.next" "$stamp"
}

# run_jar JAR ARGUMENT...: runs a program that opens a window.
run_jar() {
    launch_java with_display -jar "$@"
}

# launch_java LAUNCHER ARGUMENT...: large meshes need more than the default quarter of the memory.
launch_java() {
    local launcher=$1
    shift
    local java=("${jdk_bin}java" -XX:MaxRAMPercentage=70)
    # Java 24 and later warn that LWJGL uses Unsafe; Java 17 does not know the option.
    java+=(-XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow)
    if [ "$(uname -s)" = Darwin ]; then
        java+=(-XstartOnFirstThread -Djava.awt.headless=true)
    fi
    "$launcher" "${java[@]}" "$@"
}
