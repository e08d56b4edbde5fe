"""Puts the h2plan program into the package.

It is the one that H2PLAN_PROGRAM names, or else it is compiled from this checkout. Where the tools
or libraries for that are missing, the package uses an h2plan that is installed apart from it.
"""
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

CHECKOUT = Path(__file__).resolve().parent.parent.parent


def compile_program(folder: str) -> Path | None:
    configure = ["cmake", "-S", str(CHECKOUT), "-B", folder, "-DBUILD_TESTING=OFF"]
    if shutil.which("ninja"):
        configure += ["-G", "Ninja"]
    if not shutil.which("cmake") or subprocess.run(configure).returncode != 0:
        return None
    jobs = str(os.cpu_count() or 1)
    subprocess.run(["cmake", "--build", folder, "-j", jobs, "-t", "h2plan_program"], check=True)
    return Path(folder, "h2plan")


class BuildWithProgram(build_py):
    def run(self) -> None:
        super().run()
        with tempfile.TemporaryDirectory() as folder:
            program = os.environ.get("H2PLAN_PROGRAM") or compile_program(folder)
            if program:
                place = Path(self.build_lib, "h2plan", "bin")
                place.mkdir(exist_ok=True)
                shutil.copy(program, place / "h2plan")
            elif not shutil.which("h2plan"):
                raise SystemExit(
                    "The h2plan program cannot be compiled here, and is not installed. Install "
                    "CMake, a C compiler and the libraries that docs/install.md lists, or the "
                    "program's own package, and try again."
                )


class WithProgram(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(
    distclass=WithProgram,
    cmdclass={"build_py": BuildWithProgram, "bdist_wheel": WheelForAnyPython},
)
