"""Builds the extension and the two commands, with the C library's own Makefile."""

import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import Command, Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent

# A source package carries the C sources. In a checkout they are above.
CORE = HERE / "core" if (HERE / "core").is_dir() else HERE.parents[2]
CORE_PARTS = """
    Makefile include format lib/bake lib/bindings/generate lib/import lib/os lib/owned lib/runtime
    tools/common tools/compile tools/query tools/render
    tools/package/needs.sh tools/package/packages.txt tools/package/system.make
""".split()
COMMANDS = ["enlsvg", "enlsvg-compile"]

# By its name for the linker: each library's names for pkg-config and for Debian.
IMPORT_LIBRARIES = {
    "png16": ("libpng", "libpng-dev"),
    "z": ("zlib", "zlib1g-dev"),
    "expat": ("expat", "libexpat1-dev"),
    "jansson": ("jansson", "libjansson-dev"),
    "yaml": ("yaml-0.1", "libyaml-dev"),
}
LIBRARIES = {**IMPORT_LIBRARIES, "zstd": ("libzstd", "libzstd-dev")}


def version() -> str:
    header = (CORE / "include/enlsvg.h").read_text()
    return str(re.findall(r'#define ENLSVG_VERSION "(.*)"', header)[0])


def pkg_config(library: str, option: str) -> str:
    command = [os.environ.get("PKG_CONFIG", "pkg-config"), option, LIBRARIES[library][0]]
    return subprocess.check_output(command, text=True).strip()


def archive(library: str) -> Path:
    """Where the Makefile would look: first the compiler's folders, then pkg-config's."""
    name = f"lib{library}.a"
    command = [*shlex.split(os.environ.get("CC", "cc")), f"-print-file-name={name}"]
    found = Path(subprocess.check_output(command, text=True).strip())
    return found if found.is_absolute() else Path(pkg_config(library, "--variable=libdir"), name)


def notice(library: str) -> Path:
    return Path("/usr/share/doc", LIBRARIES[library][1], "copyright")


def is_bundled(library: str) -> bool:
    """A library goes into the wheel only with its notice. Else the system's is used."""
    return archive(library).exists() and notice(library).exists()


def link_flags(library: str) -> list[str]:
    if is_bundled(library):
        return [str(archive(library))]
    return shlex.split(pkg_config(library, "--libs"))


def check_needs() -> None:
    if sys.platform == "win32":
        sys.exit(
            "enlsvg's Python package is not compiled on Windows. Install the wheel that"
            " 'make package-python-windows' writes on Debian or Ubuntu, as under WSL."
        )
    if subprocess.run(["sh", "tools/package/needs.sh", "check", "build"], cwd=CORE).returncode:
        sys.exit("enlsvg needs a C compiler, make, pkg-config and the libraries above")


def wheel_tags() -> dict[str, str]:
    """A wheel runs on its builder's Python and glibc, and on later ones.

    Even within the stable ABI, newer headers make code that an older Python cannot run.
    """
    check_needs()
    tags = {"py_limited_api": f"cp{sys.version_info.major}{sys.version_info.minor}"}
    system, _, processor = sysconfig.get_platform().partition("-")
    # A 32-bit Python is told its kernel's processor.
    if system == "linux" and sys.maxsize > 2**32 and all(map(is_bundled, LIBRARIES)):
        library, release = platform.libc_ver()
        if library == "glibc":
            tags["plat_name"] = "_".join(["manylinux", *release.split(".")[:2], processor])
    return tags


def make(folder: Path) -> None:
    check_needs()
    import_flags = [flag for library in IMPORT_LIBRARIES for flag in link_flags(library)]
    # Make cannot bear a space in a name, and the folders above the sources may have one.
    command = ["make", f"-j{os.cpu_count() or 1}", f"BUILD={os.path.relpath(folder, CORE)}"]
    command += ["CONFIG=plain", f"IMPORT_LIBS={shlex.join(import_flags)}"]
    command += [f"LDFLAGS=-Wl,-S {os.environ.get('LDFLAGS', '')}", "all"]
    subprocess.run(command, cwd=CORE, env={**os.environ, "MAKEFLAGS": ""}, check=True)


class BuildExtension(build_ext):  # type: ignore[misc]
    def core_folder(self) -> Path:
        return Path(self.build_temp, "core").resolve()

    def build_extension(self, extension: Extension) -> None:
        folder = self.core_folder()
        make(folder)
        calls, package = folder / "calls.c", Path(self.build_lib, "enlsvg")
        package.mkdir(parents=True, exist_ok=True)
        generator = [sys.executable, "-B", str(CORE / "lib/bindings/generate/for_python.py")]
        subprocess.run([*generator, "src/enlsvg", calls, package / "_calls.pyi"], check=True)
        extension.sources = [*extension.sources, os.path.relpath(calls)]
        zstd = [str(archive("zstd"))] if archive("zstd").exists() else link_flags("zstd")
        archives = [str(folder / "libenlsvg_bake.a"), str(folder / "libenlsvg.a")]
        extension.depends += archives
        extension.extra_objects = archives
        extension.extra_link_args = [*zstd, "-lm", "-pthread", "-Wl,-S"]
        if sys.platform != "darwin":
            # Another extension may have another zstd.
            extension.extra_link_args += ["-Wl,--exclude-libs,ALL", "-Wl,--gc-sections"]
        super().build_extension(extension)

        # A script's folder depends on how pip was run, so Map.bake_file() has a copy.
        shutil.copy(folder / "enlsvg-compile", package)

        notices = package / "notices"
        notices.mkdir(exist_ok=True)
        for library in filter(is_bundled, LIBRARIES):
            shutil.copyfile(notice(library), notices / f"{LIBRARIES[library][0]}.txt")
        if archive("zstd").exists() and not is_bundled("zstd"):
            self.warn("zstd's notice was not found: add it before you pass this wheel on")


class BuildCommands(Command):  # type: ignore[misc]
    """The programs themselves are the scripts, so they start without Python."""

    user_options: list[tuple[str, str, str]] = []

    def initialize_options(self) -> None:
        self.build_dir = None
        self.executable = None
        self.force = None

    def finalize_options(self) -> None:
        self.set_undefined_options("build", ("build_scripts", "build_dir"))

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        self.run_command("build_ext")
        folder = self.get_finalized_command("build_ext").core_folder()
        self.mkpath(self.build_dir)
        for command in COMMANDS:
            self.copy_file(str(folder / command), self.build_dir)


class SourcePackage(sdist):  # type: ignore[misc]
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, [*files, "native/native.h"])
        for part in CORE_PARTS:
            target = Path(base_dir, "core", part)
            target.parent.mkdir(parents=True, exist_ok=True)
            if (CORE / part).is_dir():
                shutil.copytree(CORE / part, target, dirs_exist_ok=True)
            else:
                shutil.copyfile(CORE / part, target)


setup(
    version=version(),
    package_dir={"": "src"},
    packages=["enlsvg"],
    package_data={"enlsvg": ["py.typed", "*.pyi"]},
    scripts=COMMANDS,
    ext_modules=[
        Extension(
            "enlsvg._native",
            sources=sorted(f"native/{path.name}" for path in HERE.glob("native/*.c")),
            include_dirs=["native", str(CORE / "include")],
            extra_compile_args=["-std=c11", "-fvisibility=hidden"],
            py_limited_api=True,
        )
    ],
    cmdclass={"build_ext": BuildExtension, "build_scripts": BuildCommands, "sdist": SourcePackage},
    options={"bdist_wheel": wheel_tags() if "bdist_wheel" in sys.argv else {}},
)
