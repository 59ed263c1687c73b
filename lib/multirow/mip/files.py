"""Writing results: a file appears whole or not at all, and never in place of an input."""

from __future__ import annotations

import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import highspy

from .model import Model, ModelError, to_highs

if TYPE_CHECKING:
    import pandas as pd


def check_target(path: Path, sources: Iterable[Any]) -> None:
    """Refuse, before any work is done, a path that cannot be written or that is one of the inputs."""
    if path.is_dir():
        raise ModelError(f"{path}: it is a folder")
    if not path.parent.is_dir() or not os.access(path.parent, os.W_OK):
        raise ModelError(f"{path}: its folder does not exist, or cannot be written")
    inputs = (os.path.expanduser(source) for source in sources if isinstance(source, str | os.PathLike))
    if path.exists() and any(os.path.exists(source) and path.samefile(source) for source in inputs):
        raise ModelError(f"{path}: it is an input, and will not be overwritten")


@contextmanager
def whole(path: Path) -> Iterator[Path]:
    """A draft to write to, which takes the place of `path` if nothing goes wrong."""
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".multirow-") as folder:
            yield Path(folder, "draft")
            os.replace(Path(folder, "draft"), path)
    except OSError as error:
        raise ModelError(f"{path}: cannot write it ({error.strerror or error})") from None


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """A text that a spreadsheet would run as a formula gets an apostrophe in front."""
    texts = {
        name: table[name].str.replace(r"^(?=\s*[=+\-@]|[\t\r])", "'", regex=True)
        for name in ("instance", "status")
    }
    with whole(path) as draft:
        table.assign(**texts).to_csv(draft, index=False)


def write_mps(model: Model, path: Path) -> None:
    highs = to_highs(replace(model, name=re.sub(r"\s", "_", model.name)))
    with whole(path) as draft, tempfile.TemporaryDirectory() as folder:
        plain = Path(folder, "model.mps")  # HiGHS needs the extension, and on Windows a plain path
        failed = highs.writeModel(str(plain)) == highspy.HighsStatus.kError
        if failed or not plain.read_bytes().rstrip().endswith(b"ENDATA"):
            raise OSError("HiGHS could not write the whole model")
        shutil.copyfile(plain, draft)
