"""Lets pip build the Python module, with CMake. `./dev prepare` installs what that needs."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        if shutil.which("cmake") is None:
            sys.exit("Strata is built with CMake. On Debian, ./dev prepare installs all it needs.")
        folder = Path(self.build_temp).resolve()
        choices = ["-DSTRATA_WINDOW=OFF", f"-DPython_EXECUTABLE={sys.executable}"]
        choices += [f"-DCMAKE_REQUIRE_FIND_PACKAGE_{name}=ON" for name in ("Python", "pybind11")]
        choices += ["-GNinja"] if shutil.which("ninja") else []
        choices += shlex.split(os.environ.get("CMAKE_ARGS", ""))
        subprocess.run(["cmake", "-S", ROOT, "-B", folder, *choices], check=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count() or 1))
        subprocess.run(["cmake", "--build", folder, "-j", jobs, "-t", "strata_python"], check=True)
        wanted = Path(self.get_ext_fullpath(extension.name))
        wanted.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "strata" / wanted.name, wanted)


setup(
    version=re.findall(r"project\(Strata VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    license="GPL-3.0-or-later",
    ext_modules=[Extension("strata._core", [])],
    cmdclass={"build_ext": BuildWithCMake},
)
