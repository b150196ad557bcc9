"""Finds the inverted repeats of many genomes on a local Dask cluster.

Usage: python dask_repeats.py FASTA...
"""

import sys

import pandas as pd
from distributed import Client, LocalCluster

import indet


def repeats_of(record: indet.Record) -> pd.DataFrame:
    indet.set_threads(1)  # The cluster has a process for each core already.
    return pd.DataFrame(indet.repeats(record, min_arm=8)).assign(id=record.id)


def main(paths: list[str]) -> None:
    with LocalCluster(threads_per_worker=1, dashboard_address=None) as cluster, Client(cluster) as client:
        jobs = [client.submit(repeats_of, record) for path in paths for record in indet.read_records(path)]
        table = pd.concat(client.gather(jobs))
    print(table.groupby("id").agg(repeats=("arm", "size"), longest=("arm", "max")))


if __name__ == "__main__":
    main(sys.argv[1:])
