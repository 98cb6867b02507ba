"""The package works away from its checkout."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT, SHIPPED, run_process, tree

OFFLINE = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index"]


def pip(*arguments):
    subprocess.run([sys.executable, "-m", "pip", *arguments], check=True)


def wheel():
    pip("wheel", *OFFLINE, "--wheel-dir", "dist", ROOT)
    return next(Path("dist").iterdir())


def git_url():
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        pytest.skip("this is not a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_package_builds_its_examples_from_an_empty_folder(source):
    pip("install", *OFFLINE, "--target", "site", source())
    Path("empty").mkdir()
    options = {"cwd": "empty", "env": os.environ | {"PYTHONPATH": str(Path("site").resolve())}}
    assert (
        str(Path("site/reportgen/data/problems").resolve())
        in run_process("check", **options).stdout.decode()
    )
    run_process("build", "--lang", "ja", "--engine", "typst", **options)
    assert len(tree("empty/output")) == 2 * len(SHIPPED) + 1
