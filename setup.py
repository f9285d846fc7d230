"""Lets pip build the Python module and the commands with CMake."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Callable

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
COMMANDS = ["tuc", "turun", "tug-ace", "tug-lsp"]
STAGE = Path("build-pip", "commands")


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        folder = Path(self.build_temp).resolve()
        locate: Callable[[str], str] = self.get_ext_fullpath
        target = Path(locate(extension.name)).resolve()
        for arguments in (
            ["-S", ROOT, "-B", folder, "-DTUG_BUILD_PYTHON=ON",
             f"-DPython_EXECUTABLE={sys.executable}",
             *shlex.split(os.environ.get("CMAKE_ARGS", ""))],
            ["--build", folder, "--target", "_tug", *COMMANDS,
             "-j", os.cpu_count() or 1],
        ):
            subprocess.run(["cmake", *map(str, arguments)], check=True)
        target.parent.mkdir(parents=True, exist_ok=True)
        self.copy_file(str(folder / "python/tug" / target.name), str(target))
        STAGE.mkdir(parents=True, exist_ok=True)
        for name in COMMANDS:
            self.copy_file(str(folder / "bin" / name), str(STAGE / name))


setup(
    version=re.findall(r"project\(tug VERSION (\S+)",
                       (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("tug._tug", [])],
    data_files=[("bin", [str(STAGE / name) for name in COMMANDS])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": "build-pip"}},
)
