"""Packs the extension with wheels of voxlathe: pack.py FOLDER WHEEL...

It writes FOLDER/voxlathe-blender-VERSION.zip.
"""

import json
import re
import sys
import zipfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parent / "extension"
MANIFEST = "blender_manifest.toml"
# Blender's name for each platform, by a pattern for the end of a wheel's name.
PLATFORMS = {
    r"linux\w*_x86_64": "linux-x64",
    r"linux\w*_aarch64": "linux-arm64",
    r"macosx_\w+_arm64": "macos-arm64",
    r"macosx_\w+_x86_64": "macos-x64",
    r"win_amd64": "windows-x64",
    r"win_arm64": "windows-arm64",
}
# Blender 4.3.0 ignores "abi3" in a wheel's name, and looks there for its own version of Python.
PYTHON_OF_BLENDER_4_3 = "cp311"


def platform(wheel: Path) -> str:
    """The platform on which a wheel runs."""
    for pattern, name in PLATFORMS.items():
        if re.search(f"{pattern}$", wheel.stem):
            return name
    sys.exit(f"Blender does not run on the platform of {wheel.name}; leave that wheel out")


def packed_name(wheel: Path) -> str:
    """The wheel's name in the extension, with a tag that every Blender accepts."""
    start, pythons, abi, end = wheel.name.rsplit("-", 3)
    tags = sorted({*pythons.split("."), PYTHON_OF_BLENDER_4_3})
    return "-".join([start, ".".join(tags), abi, end])


def pack(folder: Path, wheels: list[Path]) -> Path:
    """Write the zip, and give its path."""
    version = wheels[0].name.split("-")[1]
    added = {
        "version": version,
        "platforms": sorted({platform(wheel) for wheel in wheels}),
        "wheels": [f"./wheels/{packed_name(wheel)}" for wheel in wheels],
    }
    # Texts and lists of texts are written alike in JSON and in TOML.
    manifest = "".join(f"{key} = {json.dumps(value)}\n" for key, value in added.items())
    manifest += (SOURCE / MANIFEST).read_text(encoding="utf-8")
    path = folder / f"voxlathe-blender-{version}.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(MANIFEST, manifest)
        for module in sorted(SOURCE.glob("*.py")):
            archive.write(module, module.name)
        for wheel in wheels:
            archive.write(wheel, f"wheels/{packed_name(wheel)}")
    return path


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    print(pack(Path(sys.argv[1]), [Path(wheel) for wheel in sys.argv[2:]]))
