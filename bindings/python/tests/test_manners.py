"""Errors, warnings, threads, Ctrl-C, notebooks and the command."""

import errno
import inspect
import os
import re
import signal
import subprocess
import sys
import threading
import time
import urllib.request
from pathlib import Path

import pytest

import voxlathe

# A generous end to waits that should take a moment.
PATIENCE = 120


@pytest.mark.parametrize(
    ("keywords", "named"),
    [
        ({"preset": "teapot"}, "preset"),
        ({"preset": "cup", "flute_depth": "deep"}, "flute_depth"),
        ({"preset": "cup", "wall": -1}, "wall"),
        ({"preset": "cup", "wall": float("nan")}, "wall"),
        ({"preset": "cup", "wall": [1, 2]}, "wall"),
        ({"preset": "cup", "wall": 3, "solid": True}, "solid"),
        ({"preset": "cup", "smooth": "yes"}, "smooth"),
        ({"preset": "cup", "sides": 4.5}, "sides"),
        ({"profile": [1, 2, 3]}, "profile"),
        ({}, "preset"),
    ],
)
def test_a_bad_value_names_its_keyword(keywords, named):
    with pytest.raises(ValueError, match=f"`{named}`") as caught:
        voxlathe.revolve(**keywords)
    assert "--" not in str(caught.value)


def test_an_unknown_keyword_is_a_type_error():
    with pytest.raises(TypeError, match="raduis"):
        voxlathe.ball(raduis=3)


def test_files_fail_as_open_does():
    with pytest.raises(FileNotFoundError):
        voxlathe.convert("missing.vox")
    with pytest.raises(FileNotFoundError):
        voxlathe.ball(3).save("missing/ball.vox")
    with pytest.raises(OSError) as caught:
        voxlathe.ball(3).save("/dev/full", format="vox")
    assert caught.value.errno == errno.ENOSPC


def test_a_warning_points_at_the_caller():
    with pytest.warns(voxlathe.VoxlatheWarning, match="`flutes`") as caught:
        voxlathe.revolve(preset="cup", wall=4, flute_depth=1, voxel_size=2)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("method", ["array", "points"])
def test_an_array_too_large_is_a_memory_error(method):
    with pytest.raises(MemoryError):
        getattr(voxlathe.ball(radius=20_000), method)()


def test_other_threads_run_during_a_write():
    # The write cannot end until this thread has read the pipe.
    os.mkfifo("pipe.raw")
    writer = threading.Thread(target=voxlathe.ball(radius=60).save, args=["pipe.raw"])
    writer.start()
    assert len(Path("pipe.raw").read_bytes()) == 121**3
    writer.join()


@pytest.mark.parametrize(
    "arguments",
    [
        ["-c", "import voxlathe; voxlathe.sphere(radius=3000).save('out/big.ply')"],
        ["-m", "voxlathe", "sphere", "-r", "3000", "-o", "out/big.ply"],
    ],
)
def test_ctrl_c_stops_a_write_and_leaves_no_file(arguments):
    os.mkdir("out")
    process = subprocess.Popen(
        [sys.executable, *arguments],
        stderr=subprocess.PIPE,
        text=True,
        # A shell's background job inherits the signal as ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    with process:
        while not os.listdir("out") and process.poll() is None:
            time.sleep(0.001)
        process.send_signal(signal.SIGINT)
        _, errors = process.communicate(timeout=PATIENCE)
    assert process.returncode == -signal.SIGINT
    assert "panicked" not in errors
    assert os.listdir("out") == []


def test_a_notebook_gets_a_picture():
    assert voxlathe.ball(radius=5)._repr_png_().startswith(b"\x89PNG")


def test_each_option_is_a_keyword_with_words_about_it():
    for name, command in voxlathe.COMMANDS.items():
        function = getattr(voxlathe, name)
        assert set(inspect.signature(function).parameters) == set(command.options)
        assert all(f" {option}: " in function.__doc__ for option in command.options)


def test_the_wheel_installs_the_command(command_line):
    command = Path(sys.executable).with_name("voxlathe")
    printed = subprocess.check_output([command, "ball", "-r", "4", "--json"], text=True)
    assert printed == command_line("ball -r 4 --json")
    assert subprocess.run([command, "ball"], capture_output=True).returncode == 2


def test_the_command_has_its_studio():
    command = [Path(sys.executable).with_name("voxlathe"), "studio", "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as studio:
        try:
            address = re.search(r"http://\S+", studio.stdout.readline().decode())[0]
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with direct.open(address, timeout=PATIENCE) as page:
                assert b"<title>" in page.read()
        finally:
            studio.terminate()


@pytest.mark.filterwarnings("ignore::voxlathe.VoxlatheWarning")
def test_the_examples_of_the_manual_run(manual):
    examples = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    assert len(examples) > 2
    exec("\n".join(examples), {})
