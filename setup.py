"""The build: everything else is declared in pyproject.toml.

A module is compiled with Cython when a .pxd file stands beside it. With no working C compiler
nothing is compiled, and the same source runs interpreted.
"""

import os
import tempfile
import threading
from pathlib import Path

from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

DIRECTIVES = {
    "language_level": 3,
    # The annotations are for mypy. C types come from the .pxd, and by inference for locals.
    "annotation_typing": False,
    "infer_types": True,
    "cdivision": True,
    "cpow": True,
    # Neither is used, and both lengthen the build.
    "auto_pickle": False,
    "binding": False,
}
# The proof computes with Python's integers alone, so that nothing in it can overflow.
PROOF_DIRECTIVES = DIRECTIVES | {"infer_types": False, "cdivision": False, "cpow": False}
# No fused multiply-add, so that every machine makes the same pivots as the interpreter.
UNIX_FLAGS = ["-O2", "-g0", "-fno-wrapv", "-fno-math-errno", "-ffp-contract=off"]


class BuildIfPossible(build_ext):
    """Compiles every module or none: a compiled module cannot call into an interpreted one."""

    translating = threading.Lock()  # Cython is not thread-safe; the C compilers do run in parallel

    def build_extensions(self):
        if not self.compiler_works():
            self.warn("no working C compiler: large models will be solved slowly")
            self.extensions = []
            return
        self.parallel = self.parallel or os.cpu_count()
        super().build_extensions()

    def build_extension(self, ext):
        from Cython.Build import cythonize

        directives = PROOF_DIRECTIVES if ext.name.startswith("lpcli.proof.") else DIRECTIVES
        with self.translating:
            [translated] = cythonize(
                [ext], build_dir=self.build_temp, compiler_directives=directives, quiet=True
            )
        ext.sources = translated.sources
        if self.compiler.compiler_type == "unix":
            ext.extra_compile_args = UNIX_FLAGS
        super().build_extension(ext)

    def compiler_works(self):
        with tempfile.TemporaryDirectory() as folder:
            probe = Path(folder, "probe.c")
            probe.write_text("#include <Python.h>\n")
            try:
                self.compiler.compile([str(probe)], output_dir=folder)
            except (BaseError, CCompilerError, OSError):
                return False
        return True


setup(
    packages=[*find_packages(include=["lpcli", "lpcli.*"]), "lpcli.grammars"],
    ext_modules=[
        Extension(".".join(header.with_suffix("").parts), [header.with_suffix(".py").as_posix()])
        for header in sorted(Path("lpcli").rglob("*.pxd"))
    ],
    cmdclass={"build_ext": BuildIfPossible},
)
