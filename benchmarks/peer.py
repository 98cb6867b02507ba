"""The peer: `peer.py FOLDER JOBS handcalcs|tex` makes a PDF of each prepared document."""

import json
import math
import subprocess
import sys
from multiprocessing import Pool
from pathlib import Path


def xelatex(source: Path) -> None:
    command = [
        "xelatex",
        "-interaction=batchmode",
        "-halt-on-error",
        source.with_suffix(".tex").name,
    ]
    subprocess.run(command, cwd=source.parent, check=True, capture_output=True)


def handcalcs_then_xelatex(source: Path) -> None:
    from handcalcs.global_config import _config
    from handcalcs.handcalcs import LatexRenderer

    document, parts = json.loads(source.read_text()), []
    config = _config | {"decimal_separator": document["mark"]}
    for piece in document["pieces"]:
        if isinstance(piece, dict):
            names = vars(math) | piece["values"]
            names["y"] = 0.0
            if not piece["override"]:
                exec(piece["code"], names)
            arguments = {"override": piece["override"], "precision": 4, "sci_not": None}
            piece = LatexRenderer(piece["code"], names, arguments).render(config)
        parts.append(piece)
    source.with_suffix(".tex").write_text("\n\n".join(parts))
    xelatex(source)


if __name__ == "__main__":
    folder, jobs, mode = sys.argv[1:]
    with Pool(int(jobs)) as pool:
        work = handcalcs_then_xelatex if mode == "handcalcs" else xelatex
        pool.map(work, sorted(Path(folder).glob("*.json")), chunksize=1)
