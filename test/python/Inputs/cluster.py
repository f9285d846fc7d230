"""A cluster gives turun's output, though a worker is killed midway."""

import os
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import tug.corpus
from distributed import Client


def check_one_file(grammar, folder):
    source, output = folder / "odd[1].text", folder / "one"
    source.write_text("der Mann schläft")
    written, = tug.corpus.parse_files(grammar, source, output)
    assert '"count":"1"' in Path(written).read_text()
    source.write_bytes(bytes(100))
    try:
        tug.corpus.parse_files(grammar, source, output)
    except tug.Error:
        assert list(output.iterdir()) == [Path(written)]
    else:
        raise AssertionError("a binary file was parsed")


def main(folder, suite):
    lines = [re.sub(r"^(\d+: |\*)", "", line)
             for line in suite.read_text().splitlines() if line[:1] != "#"]
    files = [folder / f"{index}.txt" for index in range(24)]
    for index, path in enumerate(files):
        path.write_text("\n".join(lines[index:]))
    grammar, output = tug.load(folder / "g.img"), folder / "out"
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1",
                dashboard_address=None, local_directory=folder) as client:
        victim = min(client.run(os.getpid).values())
        job = ThreadPoolExecutor().submit(tug.corpus.parse_files, grammar,
                                          files, output, mrs=True)
        while not list(output.glob("*.jsonl")) and not job.done():
            time.sleep(0.002)
        os.kill(victim, signal.SIGKILL)
        assert len(list(output.glob("*.jsonl"))) < len(files)
        written = job.result()
        check_one_file(grammar, folder)
    assert sorted(map(str, output.iterdir())) == written
    assert b"".join(Path(path).read_bytes() for path in written) == (
        subprocess.check_output(
            ["turun", "--format=json", "--mrs", folder / "g.img", *files]))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
