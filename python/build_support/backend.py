"""Builds the wheel (PEP 517). It is a few files and one executable, so it needs no build tool to be downloaded."""

import base64
import hashlib
import subprocess
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parents[1]
PROJECT = tomllib.loads((HERE / "pyproject.toml").read_text())["project"]
NAME = f"dart2-{PROJECT['version']}"

# A source archive carries the C# source inside it.
ROOT = HERE / "engine" if (HERE / "engine").is_dir() else HERE.parent
ENGINE = ["src", "packaging", "README.md", "LICENSE", "Directory.Build.props", "Directory.Packages.props"]


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    tag = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
    info = f"{NAME}.dist-info"
    files = {f"dart2/{path.name}": path.read_bytes() for path in sorted((HERE / "dart2").iterdir()) if path.is_file()}
    files["dart2/bin/dart2"] = _executable()
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = _metadata().encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: dart2\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/entry_points.txt"] = f"[console_scripts]\ndart2 = {PROJECT['scripts']['dart2']}\n".encode()
    record = "".join(f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    with zipfile.ZipFile(Path(wheel_directory, f"{NAME}-{tag}.whl"), "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if "/bin/" in name else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return f"{NAME}-{tag}.whl"


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    def source_only(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
        return None if Path(entry.name).name in ("bin", "obj", "__pycache__") else entry

    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for name in ["pyproject.toml", "build_support", "dart2"]:
            archive.add(HERE / name, f"{NAME}/{name}", filter=source_only)
        for name in ENGINE:
            archive.add(ROOT / name, f"{NAME}/engine/{name}", filter=source_only)
        with tempfile.NamedTemporaryFile("w") as metadata:
            print(_metadata(), end="", file=metadata, flush=True)
            archive.add(metadata.name, f"{NAME}/PKG-INFO")
    return f"{NAME}.tar.gz"


def _executable() -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        built = Path(folder, "dart2")
        if subprocess.run(["sh", ROOT / "packaging" / "build-executable", ROOT, built]).returncode != 0:
            raise SystemExit("The dart2 executable could not be built: see above.")
        return built.read_bytes()


def _metadata() -> str:
    fields = [
        ("Metadata-Version", "2.1"),
        ("Name", PROJECT["name"]),
        ("Version", PROJECT["version"]),
        ("Summary", PROJECT["description"]),
        ("License", PROJECT["license"]["text"]),
        ("Requires-Python", PROJECT["requires-python"]),
        *[("Requires-Dist", name) for name in PROJECT["dependencies"]],
    ]
    return "".join(f"{key}: {value}\n" for key, value in fields)


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
