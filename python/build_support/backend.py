"""Builds the wheel (PEP 517). It is a few files and one executable, so it needs no build tool to be downloaded."""

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parents[1]

# Python 3.10 has no reader for TOML, and these are all plain strings.
PROJECT = dict(re.findall(r'^([\w-]+) = \[?"(.*)"\]?$', (HERE / "pyproject.toml").read_text("utf-8"), re.MULTILINE))
NAME = f"dart2-{PROJECT['version']}"

# A source archive carries the C# source inside it.
ROOT = HERE / "engine" if (HERE / "engine").is_dir() else HERE.parent
ENGINE = ["src", "packaging", "README.md", "LICENSE", "Directory.Build.props", "Directory.Packages.props"]
THIS_PLATFORM = re.sub("[-.]", "_", sysconfig.get_platform())


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    with tempfile.TemporaryDirectory() as folder:
        return wheel_of(build_executable(Path(folder)), THIS_PLATFORM, Path(wheel_directory))


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Changes to the Python take effect at once. After a change to the C#, install again."""
    build_executable(HERE / "dart2" / "bin")
    return _write_wheel({"dart2.pth": f"{HERE}\n".encode()}, THIS_PLATFORM, Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    def source_only(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
        return None if Path(entry.name).name in ("bin", "obj", "__pycache__") else entry

    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for name in ["pyproject.toml", "build_support", "dart2"]:
            archive.add(HERE / name, f"{NAME}/{name}", filter=source_only)
        for name in ENGINE:
            archive.add(ROOT / name, f"{NAME}/engine/{name}", filter=source_only)
        for name, content in {"PKG-INFO": _metadata(), "LICENSE": (ROOT / "LICENSE").read_bytes()}.items():
            entry = tarfile.TarInfo(f"{NAME}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return f"{NAME}.tar.gz"


def build_executable(folder: Path, *properties: str) -> Path:
    """The properties are those of executable.proj. With none, DART2_EXECUTABLE may name one that is built already."""
    built = folder / ("dart2.exe" if sys.platform == "win32" else "dart2")
    folder.mkdir(parents=True, exist_ok=True)
    if not properties and (given := os.environ.get("DART2_EXECUTABLE")):
        return Path(shutil.copy(given, built))
    dotnet = shutil.which("dotnet")
    if dotnet is None or not re.search(rb"^[1-9]\d\.", subprocess.check_output([dotnet, "--list-sdks"]), re.MULTILINE):
        raise SystemExit("dart2 cannot be built: the .NET 10 SDK is missing. See https://dotnet.microsoft.com/download")

    # MSBuild would split a property at a comma, but not one from the environment.
    command = [dotnet, "msbuild", str(ROOT / "packaging" / "executable.proj"), "-nologo", "-nodeReuse:false", "-tl:off"]
    settings = dict([one.partition("=")[::2] for one in properties], Into=str(folder.absolute()))
    if subprocess.run(command, env={**os.environ, **settings}).returncode != 0:
        raise SystemExit("The dart2 executable could not be built: see above.")
    return folder / "dart2.exe" if "Rid=win-x64" in properties else built


def wheel_of(executable: Path, platform: str, folder: Path) -> str:
    files = {f"dart2/{path.name}": path.read_bytes() for path in sorted((HERE / "dart2").iterdir()) if path.is_file()}
    return _write_wheel({**files, f"dart2/bin/{executable.name}": executable.read_bytes()}, platform, folder)


def notices() -> bytes:
    return b"".join(path.read_bytes() for path in sorted((ROOT / "packaging" / "notices").iterdir()))


def _write_wheel(files: dict[str, bytes], platform: str, folder: Path) -> str:
    tag = f"py3-none-{platform}"
    info = f"{NAME}.dist-info"
    files[f"{info}/licenses/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/licenses/THIRD-PARTY-NOTICES.txt"] = notices()
    files[f"{info}/METADATA"] = _metadata()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: dart2\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/entry_points.txt"] = f"[console_scripts]\ndart2 = {PROJECT['dart2']}\n".encode()
    record = "".join(f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    with zipfile.ZipFile(folder / f"{NAME}-{tag}.whl", "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if "/bin/" in name else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return f"{NAME}-{tag}.whl"


def _metadata() -> bytes:
    fields = {
        "Metadata-Version": "2.2",
        "Name": PROJECT["name"],
        "Version": PROJECT["version"],
        "Summary": PROJECT["description"],
        "License": PROJECT["license"],
        "Requires-Python": PROJECT["requires-python"],
        "Requires-Dist": PROJECT["dependencies"],
        "Description-Content-Type": "text/markdown",
    }
    head = "".join(f"{key}: {value}\n" for key, value in fields.items())
    return f"{head}\n".encode() + (ROOT / "README.md").read_bytes()


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
