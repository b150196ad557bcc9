import json
import pickle
import random
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from conftest import run_command

import indet


def command(*arguments):
    return [json.loads(line) for line in run_command(*arguments, "--format", "json").splitlines()]


@pytest.mark.parametrize("kind", ["palindrome", "prefix", "border", "cover", "suffix"])
def test_arrays_agree_with_the_command_and_come_back(kind, root):
    path = root / "examples/16s.fa"
    array_of, infer = getattr(indet, f"{kind}_array"), getattr(indet, f"infer_{kind}")
    for record, line in zip(indet.read_records(path), command("array", kind, path), strict=True):
        array = array_of(record)
        assert (record.id, (array + (kind == "suffix")).tolist()) == (line["id"], line["array"])
        found = infer(array)
        assert array_of(found.string).tolist() == array_of(found).tolist() == array.tolist()
        assert pickle.loads(pickle.dumps(found)) == found == infer(" ".join(map(str, line["array"])))


def test_arrays_are_not_copied():
    array = indet.palindrome_array("ab" * 10_000)
    assert (array.dtype, array.flags.owndata, array.flags.writeable) == (np.int32, False, True)


def test_hits_agree_with_the_command(root):
    path, primers = root / "examples/16s.fa", root / "examples/primers.tsv"
    patterns = indet.read_patterns(primers)
    jobs = {
        ("repeats", "--min-arm", "9", "-k", "1"): lambda x: indet.repeats(x, min_arm=9, mismatches=1),
        ("search", "-f", primers, "-k", "5"): lambda x: indet.search(x, patterns, mismatches=5),
    }
    for arguments, job in jobs.items():
        frames = (
            pd.DataFrame(pickle.loads(pickle.dumps(job(x)))).assign(id=x.id) for x in indet.read_records(path)
        )
        table = pd.concat(frames).assign(start=lambda frame: frame.start + 1)
        assert len(table) >= 6
        assert table.to_dict("records") == command(*arguments, path)


def test_no_hits_still_have_columns():
    assert list(pd.DataFrame(indet.repeats("A"))) == ["start", "end", "arm", "gap", "mismatches"]
    assert list(pd.DataFrame(indet.search("", "C"))) == ["pattern", "strand", "start", "end", "mismatches"]


def test_search_options():
    assert indet.search("AGTTTCA", "CAAG", circular=True).tolist() == [("CAAG", "+", 5, 9, 0)]
    assert indet.search("ARG", "A", matching="subset", forward_only=True).start.tolist() == [0]
    assert indet.search("ARG", "A", forward_only=True).start.tolist() == [0, 1]


def test_other_results_pickle():
    assert pickle.loads(pickle.dumps(indet.witness("a*b"))) == (1, 0, 2)
    assert pickle.loads(pickle.dumps(indet.encode("c{a,c}*"))).index == ((2, 1),)
    assert pickle.loads(pickle.dumps(indet.closure([(1, 2)]))).transitive


def test_a_stored_pickle_opens():
    assert pickle.loads(b"cindet\nIndetString\n(Va{a,c}*\nVtext\ntR.") == indet.IndetString("a{a,c}*")
    assert b"_strings" not in pickle.dumps(indet.IndetString("a"))


@pytest.mark.parametrize("length", [0, 1, 10, 200, 400, 401, 50_000])
def test_pictures_are_well_formed_and_shown_inline(length, tmp_path):
    record = indet.Record(
        "<a&b>", indet.IndetString("".join(random.Random(1).choices("ACGTR", k=length)), "dna")
    )
    picture = indet.draw(record)
    assert picture._repr_svg_() == record._repr_svg_()
    picture.save(tmp_path / "x.svg")
    texts = list(ElementTree.parse(tmp_path / "x.svg").getroot().itertext())
    assert any(text.startswith(f"<a&b>: {length:,} letter") for text in texts)
    assert any("Inverted repeats" in text for text in texts) == (length > 400)
