"""Why no window can open, in plain words. It imports no Qt, since that may be what fails."""

import ctypes
import os
import sys

_WITHOUT_WINDOW = "To get a study's results in the terminal, with no window:\n    elicit run FILE"
NO_DISPLAY = (
    "Elicit cannot open its window, because there is no display: neither DISPLAY nor WAYLAND_DISPLAY is set.\n"
    f"Start it on a desktop, or connect with “ssh -X”.\n{_WITHOUT_WINDOW}"
)
LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libX11.so.6": "libx11-6",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
"""What Qt needs on Linux, each with its package on Debian and Ubuntu."""


def is_absent() -> bool:
    return sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))


def advice(complaint: str) -> str:
    """What to do, now that Qt has failed to start with this complaint."""
    missing = [name for name in LIBRARIES if sys.platform == "linux" and not _loads(name)]
    if missing:
        cause = (
            f"these system libraries are missing: {', '.join(missing)}.\n"
            "Install the packages that provide them. On Debian or Ubuntu:\n"
            f"    sudo apt-get install {' '.join(LIBRARIES[name] for name in missing)}"
        )
    elif "could not connect to display" in complaint:
        cause = (
            f"the display “{os.environ.get('DISPLAY', '')}” does not answer.\n"
            "Start it on a desktop, or connect again with “ssh -X”."
        )
    else:
        cause = f"Qt did not start:\n    {complaint.strip().splitlines()[0]}"
    return f"Elicit cannot open its window, because {cause}\n{_WITHOUT_WINDOW}"


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
