"""The oldest Python that we promise can install what we pin."""

import re
from importlib import metadata

from packaging.specifiers import SpecifierSet

from notebooks import ROOT


def test_every_pin_accepts_the_promised_python():
    promised = re.search(r"Python \((3\.\d+) or newer\)", (ROOT / "README.md").read_text())[1]
    script = (ROOT / "run").read_text()
    assert f"sys.version_info < ({promised.replace('.', ', ')})" in script
    assert f"Python {promised} or newer" in script

    files = ["environment.yml", "src/build/requirements-test.txt"]
    pins = re.findall(r"([\w-]+)==(\S+)", "".join((ROOT / name).read_text() for name in files))
    assert len(pins) > 5
    for name, version in pins:
        assert metadata.version(name) == version
        assert promised in SpecifierSet(metadata.metadata(name).get("Requires-Python", "")), name
