"""The scripts in benchmarks/ use private parts of the package, so a change there can break them unseen."""

import importlib
from pathlib import Path

import pytest
import speed
from pytest import approx

import cm_opensees as cm

SCRIPTS = sorted(path.stem for path in Path(speed.__file__).parent.glob("*.py"))


@pytest.mark.parametrize("name", SCRIPTS)
def test_a_script_loads_and_says_what_it_does(name):
    assert importlib.import_module(name).__doc__


def test_the_timed_pushovers_reach_one_peak():
    wall = cm.specimen("S3")
    ours, plain = speed.ours(wall), speed.theirs(wall, 0.1, "plain script")
    assert ours["finished"] and plain["finished"]
    assert max(ours["curve"][1]) == approx(max(plain["curve"][1]), rel=0.005)
