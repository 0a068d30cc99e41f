"""The build: everything else is declared in pyproject.toml."""

from setuptools import find_packages, setup

setup(packages=[*find_packages(include=["lpcli", "lpcli.*"]), "lpcli.grammars"])
