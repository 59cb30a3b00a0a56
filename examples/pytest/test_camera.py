"""A fresh camera for each test, seen by the programs that the test starts. Run: pytest

Code that opens the camera in pytest's own process needs `camshim run -- pytest` instead.
"""

import shutil
import subprocess
from collections.abc import Iterator

import pytest


@pytest.fixture
def camera(monkeypatch: pytest.MonkeyPatch) -> Iterator[str]:
    """Gives the node's path. The fixture can move to conftest.py as it is."""
    command = ["camshim", "env", "--format", "plain", "-p", "/dev/video0=webcam"]
    lines = subprocess.check_output(command, text=True).splitlines()
    variables = dict(line.split("=", 1) for line in lines)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    yield "/dev/video0"
    shutil.rmtree(variables["CAMSHIM_DIR"])


def test_a_setting_is_kept(camera: str) -> None:
    subprocess.check_call(["v4l2-ctl", "-d", camera, "-c", "brightness=40"])
    answer = subprocess.check_output(["v4l2-ctl", "-d", camera, "-C", "brightness"], text=True)
    assert answer == "brightness: 40\n"


def test_an_unplugged_camera_is_reported(camera: str) -> None:
    subprocess.check_call(["camshim", "unplug", camera])
    result = subprocess.run(["v4l2-ctl", "-d", camera, "-L"], capture_output=True, text=True)
    assert result.returncode != 0
    assert "Cannot open device" in result.stderr
