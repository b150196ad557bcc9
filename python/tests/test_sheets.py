"""Primer sheets, as files, workbooks and tables."""

import datetime
import io
import json
import logging
import subprocess
import sys
import zipfile

import openpyxl
import pandas as pd
import pytest
from conftest import run_command

import indet

F, R, G, H = "ACGTTGCAAGGC", "GAATTCGGATCC", "TTGACCGTAGGCAT", "CCAGTTGCATGACG"
TEMPLATE = "ACGTTGCAAGGCTTGGATCCGAATTC"
PRODUCT = ("+", 0, 26, 26, 0, 0)


def saved(rows, path, change=lambda book: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book)
    book.save(path / "a.xlsx")
    return path / "a.xlsx"


def test_the_plain_form_is_the_commands_and_goes_back_in(tmp_path):
    frame = pd.DataFrame({"assay": list("AAA"), "type": ["left", "right", "probe"], "seq": [F, R, G]})
    frame["pool"] = [1, 1, None]
    frame.astype({"pool": "Int64"}).to_csv(tmp_path / "a.csv", index=False)
    listed = [
        json.loads(line)
        for line in run_command("patterns", tmp_path / "a.csv", "--format", "json").splitlines()
    ]
    assert listed[2] == {"name": "A_probe", "pair": "A", "side": "probe", "pool": None, "sequence": G}
    for source in [tmp_path / "a.csv", frame]:
        table = indet.patterns(source)
        assert [dict(zip(table.dtype.names, row, strict=True)) for row in table.tolist()] == listed
        for pairs in [table, pd.DataFrame(table)]:
            assert indet.amplicons(TEMPLATE, pairs).tolist() == [("A", *PRODUCT)]
        assert indet.search(TEMPLATE, table).pattern.tolist() == ["A_forward", "A_reverse"]


def test_a_guess_is_logged_and_a_loss_is_a_warning(tmp_path, caplog):
    path = tmp_path / "a.csv"
    path.write_text(f"a_F,{F}\na_R,{R}\n")
    with caplog.at_level(logging.INFO, "indet"):
        indet.read_pairs(path)
    assert caplog.messages == [f'read 1 pair (2 primers) from {path}; indet.patterns("{path}") shows them']
    path.write_text(f"a_F,{F}\na_R,{R}\nb_F,{G}\n")
    with pytest.warns(indet.IndetWarning, match="1 primer has no partner: b_F"):
        assert indet.amplicons(TEMPLATE, path).pair.tolist() == ["a"]


def test_advice_is_keywords_that_every_job_takes():
    frame = pd.DataFrame([["x", F, R, G]], columns=["id", "a", "b", "c"])
    with pytest.raises(indet.InputError, match=r'as in pattern_column=\["a", "b"\]'):
        indet.amplicons(TEMPLATE, frame)
    assert indet.amplicons(TEMPLATE, frame, pattern_column=["a", "b"]).tolist() == [("x", *PRODUCT)]
    assert indet.search(TEMPLATE, frame, pattern_column="b").pattern.tolist() == ["x"]
    assert "1 product" in indet.draw(TEMPLATE, pairs=frame, pattern_column=[2, 3])
    with pytest.raises(indet.InputError, match="pair_column= is for patterns in a file or a table"):
        indet.amplicons(TEMPLATE, (F, R), pair_column="a")


def test_a_bed_with_its_reference():
    bed = "c\t0\t12\tx_1_LEFT\t1\nc\t14\t26\tx_1_RIGHT\t1\n"
    assert indet.read_pairs(io.StringIO(bed), reference=io.StringIO(f">c\n{TEMPLATE}\n")) == [
        ("x_1", [F], [R])
    ]
    with pytest.raises(indet.InputError, match="with reference="):
        indet.read_pairs(io.StringIO(bed))


def test_a_column_headed_motif_may_hold_names():
    frame = pd.DataFrame({"motif": ["ER"], "sequence": ["KDEL"]})
    assert indet.search("MKDEL", frame, alphabet="protein").tolist() == [("ER", "+", 1, 5, 0)]


def test_a_formula_without_its_value_is_an_error(tmp_path):
    path = saved([["name", "sequence"], ["a", F], ["b", '=CONCATENATE("TT", B2)']], tmp_path)
    with pytest.raises(indet.InputError, match=r'sheet "Sheet": cell B3 holds a formula'):
        indet.read_patterns(path)


def test_a_hidden_sheet_is_left_out(tmp_path):
    def hide(book):
        old = book.create_sheet("old")
        old.append(["b", R, "=LEN(B1)"])
        old.sheet_state = "hidden"

    with pytest.warns(indet.IndetWarning, match='left out the hidden sheet "old"'):
        assert indet.read_patterns(saved([["a", F]], tmp_path, hide)) == [("a", F)]


def test_a_merged_cell_holds_for_each_of_its_rows(tmp_path):
    rows = [["name", "forward", "reverse"], ["a", F, R], ["b", G, None]]
    path = saved(rows, tmp_path, lambda book: book.active.merge_cells("C2:C3"))
    assert indet.read_pairs(path) == [("a", [F], [R]), ("b", [G], [R])]

    def merge_genes(book):
        book.active.merge_cells("A2:A3")
        book.active.merge_cells("A4:A5")

    rows = [["gene", "side", "seq"], ["a", "F", F], [None, "R", R], ["b", "F", G], [None, "R", H]]
    assert indet.read_pairs(saved(rows, tmp_path, merge_genes)) == [("a", [F], [R]), ("b", [G], [H])]


def test_a_date_is_a_date(tmp_path):
    path = saved([["name", "sequence"], [datetime.date(2024, 9, 2), F]], tmp_path)
    assert indet.read_patterns(path) == [("2024-09-02", F)]


def with_parts(path, rows, shared):
    """The workbook with this XML for its rows and its shared strings."""
    space = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    with zipfile.ZipFile(path) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    parts["xl/worksheets/sheet1.xml"] = f"<worksheet {space}><sheetData>{rows}</sheetData></worksheet>"
    parts["xl/sharedStrings.xml"] = f"<sst {space}>{shared}</sst>"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        for name, content in parts.items():
            book.writestr(name, content)
    return path


def run_in_little_memory(*arguments):
    script = 'ulimit -v 400000; exec "$0" -m indet -j1 "$@"'
    return subprocess.run(["bash", "-c", script, sys.executable, *arguments], capture_output=True, text=True)


CELL = '<c t="s"><v>0</v></c>'


@pytest.mark.skipif(sys.platform != "linux", reason="limits memory with ulimit")
@pytest.mark.parametrize(
    ("rows", "count", "shared", "words"),
    [
        pytest.param(f"<row>{CELL}</row>", 200_000, (32_000, 1), "50,000,000 bytes of text", id="one text"),
        pytest.param(" " * 1000, 101_000, (1, 1), "100,000,000 bytes;", id="blanks"),
        pytest.param("", 0, (1, 2_000_000), "30,000,000 bytes of shared text", id="many texts"),
    ],
)
def test_a_workbook_may_expand_only_so_far(rows, count, shared, words, tmp_path):
    letters, texts = shared
    path = with_parts(saved([["a"]], tmp_path), rows * count, f"<si><t>{'A' * letters}</t></si>" * texts)
    assert words in run_in_little_memory("patterns", path).stderr
    assert "this is a workbook" in run_in_little_memory("regular", path).stderr


@pytest.mark.skipif(sys.platform != "linux", reason="limits memory with ulimit")
def test_far_cells_take_no_room(tmp_path):
    rows = "".join(f'<row r="{row}"><c r="XFD{row}" t="s"><v>0</v></c></row>' for row in range(1, 2001))
    path = with_parts(saved([["a"]], tmp_path), rows, f"<si><t>{F}</t></si>")
    assert run_in_little_memory("patterns", path).stdout.count(f"\t{F}\n") == 2000
