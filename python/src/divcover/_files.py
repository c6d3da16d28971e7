"""Where the jar, the launcher and conf/ are."""

import os
import zlib
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

if (_PACKAGE / "_home").is_dir():
    HOME = _PACKAGE / "_home"
    JAR = HOME / "lib/divcover.jar"
else:  # An editable install.
    HOME = _PACKAGE.parents[2]
    JAR = HOME / "jobs/target/divcover.jar"

# What the core needs beside the jar, and Spark would otherwise bring.
CORE_LIBRARIES = JAR.parent / "core-libraries"

CONF = Path(os.environ.get("DIVCOVER_CONF_DIR") or HOME / "conf").resolve()


@cache
def fingerprint() -> int:
    """A checksum of the jar's contents, which leaves out when it was built."""
    from zipfile import ZipFile

    with ZipFile(JAR) as jar:
        sums = sorted(entry.CRC for entry in jar.infolist() if entry.filename.endswith(".class"))
    return zlib.crc32(repr(sums).encode())
