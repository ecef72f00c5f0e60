import os
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "build"))
os.environ["LLOYD_OFFLINE"] = "1"
