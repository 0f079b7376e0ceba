"""What an installation holds."""

import doctest
import importlib.metadata
import pathlib
import re
import subprocess
import sys
import sysconfig
import tempfile
import unittest

import enlsvg

ROOT = pathlib.Path(__file__).resolve().parents[3]
MAPS = ROOT / "tests/import/maps"
PACKAGE = pathlib.Path(enlsvg.__file__).parent


def run(name, *arguments, folder=None):
    command = [pathlib.Path(sysconfig.get_path("scripts"), name), *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


class Installed(unittest.TestCase):
    def test_it_is_the_installed_one_with_the_headers_version(self):
        self.assertTrue(PACKAGE.is_relative_to(sys.prefix))
        self.assertEqual(importlib.metadata.version("enlsvg"), enlsvg.__version__)
        header = (ROOT / "include/enlsvg.h").read_text()
        self.assertIn(f'ENLSVG_VERSION "{enlsvg.__version__}"', header)

    def test_the_tag_promises_no_older_python_or_glibc_than_built_it(self):
        wheel = importlib.metadata.distribution("enlsvg").read_text("WHEEL")
        python, abi, system = re.search(r"Tag: (\S+)", wheel)[1].split("-")
        self.assertEqual((python, abi), (f"cp3{sys.version_info.minor}", "abi3"))
        if sys.platform != "linux":
            return
        glibc = int(re.fullmatch(r"manylinux_2_(\d+)_\w+", system)[1])
        commands = pathlib.Path(sysconfig.get_path("scripts")).glob("enlsvg*")
        for binary in *PACKAGE.glob("*.so"), *commands:
            needs = subprocess.check_output(["objdump", "-p", binary], text=True)
            for library in re.findall(r"NEEDED +(\S+)", needs):
                self.assertRegex(library, r"^(libc\.|libm\.|libpthread\.|ld-linux)")
            self.assertLessEqual(max(map(int, re.findall(r"GLIBC_2\.(\d+)", needs))), glibc)

    def test_statuses_are_the_headers(self):
        header = (ROOT / "include/enlsvg.h").read_text()
        statuses = re.search(r"enlsvg_status;\nenum {(.*?)};", header, re.S)[1]
        numbers = {name: int(n) for name, n in re.findall(r"ENLSVG_(\w+) = (\d+)", statuses)}
        self.assertEqual({status.name: status.value for status in enlsvg.Status}, numbers)

    def test_types_and_notices_are_there(self):
        for name in "py.typed", "_native.pyi", "_calls.pyi":
            self.assertTrue((PACKAGE / name).exists(), name)
        for name in "zstd", "png", "zlib", "expat", "jansson", "yaml":
            (notice,) = (PACKAGE / "notices").glob(f"*{name}*.txt")
            self.assertIn(b"Copyright", notice.read_bytes())

    def test_the_commands_bake_what_the_package_opens(self):
        with tempfile.TemporaryDirectory() as folder:
            pathlib.Path(folder, "map.txt").write_text(".#.\n...\n")
            baked = run("enlsvg-compile", "map.txt", "-o", "map.enlsvg", folder=folder)
            self.assertEqual(baked.returncode, 0, baked.stderr)
            level = enlsvg.Map.open(pathlib.Path(folder, "map.enlsvg"))
            info = run("enlsvg", "info", "map.enlsvg", folder=folder)
        self.assertIn(f"{level.info.content_hash:016x}", info.stdout)
        self.assertAlmostEqual(level.query().length((0.5, 0.5), (2.5, 0.5)).length, 1 + 2**0.5)
        self.assertEqual(run("enlsvg-compile", "--no-such-option").returncode, 2)

    def test_an_editors_file_bakes_in_one_call_as_by_the_command(self):
        rules = [{"values": [1, 2]}, {"shapes": True}]
        for name, flags, words in [
            ("room.yaml", {"agent_radius": 0.25, "invert": False}, "--agent-radius 0.25"),
            ("room.ldtk", {"values": 1, "origin": (-4, 2)}, "--values 1 --origin=-4,2"),
            ("room.tmx", {"rules": rules, "y_up": True}, "--values 1,2 --or --shapes --y-up"),
        ]:
            with self.subTest(name), tempfile.TemporaryDirectory() as folder:
                baked = pathlib.Path(folder, "map.enlsvg")
                done = run("enlsvg-compile", MAPS / name, "-o", baked, *words.split())
                self.assertEqual(done.returncode, 0, done.stderr)
                level = enlsvg.Map.bake_file(MAPS / name, **flags)
                self.assertEqual(bytes(level), baked.read_bytes())

    def test_a_files_faults_and_warnings_are_pythons(self):
        with self.assertRaisesRegex(enlsvg.FileError, "absent.tmx"):
            enlsvg.Map.bake_file("absent.tmx")
        with self.assertRaisesRegex(enlsvg.ArgumentError, "--layr"):
            enlsvg.Map.bake_file(MAPS / "room.tmx", layr="walls")
        with tempfile.TemporaryDirectory() as folder, self.assertWarns(UserWarning) as caught:
            pathlib.Path(folder, "full.txt").write_text("##\n")
            enlsvg.Map.bake_file(pathlib.Path(folder, "full.txt"))
        self.assertEqual(caught.filename, __file__)

    def test_the_docstring(self):
        self.assertEqual(doctest.testmod(enlsvg), (0, 2))
