"""Parsing many files on a Dask cluster."""

from __future__ import annotations

import glob
import os
import uuid
from pathlib import Path
from typing import Any, Iterable, Iterator

import dask
import dask.bag

from . import Error, Grammar, Options, _tug

_Path = str | os.PathLike[str]


def _read_lines(path: Path) -> Iterator[str]:
    """Decodes as turun does."""
    decoder, rest = _tug.Decoder(), ""
    with path.open("rb") as stream:
        while True:
            data = stream.read(1 << 20)
            *lines, rest = (rest + decoder.feed(data)).split("\n")
            if decoder.looks_binary():
                raise Error(f"'{path}' is a binary file, not text")
            yield from lines
            if not data:
                yield rest
                return


def _parse_file(job: tuple[str, str], grammar: Grammar, options: Options,
                max_parses: int, avm: bool, mrs: bool) -> str:
    source, target = map(Path, job)
    native, more = options._native(), options._more().with_mrs(mrs)
    # A task may be run twice, or be killed: the target appears only whole.
    partial = target.with_name(f".{target.name}.{uuid.uuid4().hex}.part")
    try:
        with partial.open("w", encoding="utf-8", newline="") as out:
            for line in _read_lines(source):
                out.write(grammar._native.parse_to_json(line, native,
                                                        max_parses, avm, more))
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
    return str(target)


def parse_files(grammar: Grammar,
                files: _Path | Iterable[_Path],
                output: _Path, *, max_parses: int = 10,
                avm: bool = False, mrs: bool = False,
                **options: Any) -> list[str]:
    """Parses each file into one of JSON Lines in the folder `output`.

    `files` is one path, a pattern, or a collection of paths, such as a Dask
    bag. The work runs on the current Dask client, whose workers have to see
    the same files. Returns the paths written, in the order of `files`. With
    `mrs`, each parse has its MRS, if the grammar has semantics. The other
    options are those of `tug.Options`.
    """
    if isinstance(files, (str, os.PathLike)):
        name = os.fspath(files)
        paths = [name] if os.path.isfile(name) else sorted(
            glob.glob(name, recursive=True))
    else:
        paths = [os.fspath(each) for each in files]
    sources = [Path(each).absolute() for each in paths]
    if not sources:
        raise FileNotFoundError(f"there are no files in {files!r}")
    folder = Path(output).absolute()
    folder.mkdir(parents=True, exist_ok=True)
    jobs = [(str(source), str(folder / f"{index:06}-{source.stem}.jsonl"))
            for index, source in enumerate(sources)]
    # As one node of the graph, the image goes to each worker once, and the
    # scheduler can send it again to a worker that replaces a dead one.
    shared = dask.delayed(grammar, traverse=False)
    try:
        written: list[str] = dask.bag.from_sequence(
            jobs, partition_size=1).map(
                _parse_file, shared, Options(**options), max_parses,
                avm, mrs).compute()
    finally:
        # A worker that is killed cannot clean up after itself.
        for partial in folder.glob(".*.jsonl.*.part"):
            partial.unlink(missing_ok=True)
    return written
