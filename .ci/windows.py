"""Uses the package that is installed in the named folder, as a Windows user would."""

import html
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(sys.argv[1]).absolute()))
import dart2  # noqa: E402
from dart2._engine import EXECUTABLE  # noqa: E402

result = dart2.dart2([1e-9, 0.9], id=["Dé", "b"], order=[1, 2], regions=True, report="le résumé.html")
assert result.regions is not None and result.regions[0]["peak"] == "Dé"
assert "Dé" in html.unescape(Path("le résumé.html").read_text("utf-8"))

# Python holds a file as Excel does: others may not replace it.
Path("in.tsv").write_text("p\n0.01\n0.5\n")
outputs = [Path("result.tsv"), Path("summary.json")]
command = ["test", "in.tsv", "--method", "bh", "--out", "result.tsv", "--json", "summary.json"]
for mode in ("r", "a"):
    for path in outputs:
        path.write_text("old")
    with outputs[1].open(mode):
        refused = subprocess.run([str(EXECUTABLE), *command], capture_output=True)
    assert refused.returncode != 0 and b"another program" in refused.stderr, refused.stderr
    assert [path.read_text() for path in outputs] == ["old", "old"] and not list(Path().glob(".dart2*"))

sys.argv = ["dart2", *command]
try:
    dart2._engine.main()
except SystemExit as ended:
    assert ended.code == 0
assert "rejected" in outputs[0].read_text()
