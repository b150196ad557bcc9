"""Writes small workbooks that stand for huge tables, into the current folder."""

import zipfile

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
CELL = '<c t="s"><v>0</v></c>'


def relationship(kind: str, target: str) -> str:
    return f'<Relationships><Relationship Id="r" Type="{OFFICE}/{kind}" Target="{target}"/></Relationships>'


def write(name: str, rows: str, shared: str) -> None:
    sheets = '<sheets><sheet name="s" sheetId="1" r:id="r"/></sheets>'
    with zipfile.ZipFile(f"{name}.xlsx", "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("_rels/.rels", relationship("officeDocument", "xl/workbook.xml"))
        book.writestr("xl/_rels/workbook.xml.rels", relationship("worksheet", "worksheets/s.xml"))
        book.writestr("xl/workbook.xml", f'<workbook {MAIN} xmlns:r="{OFFICE}">{sheets}</workbook>')
        book.writestr("xl/worksheets/s.xml", f"<worksheet {MAIN}><sheetData>{rows}</sheetData></worksheet>")
        book.writestr("xl/sharedStrings.xml", f"<sst {MAIN}>{shared}</sst>")


def text(letters: int) -> str:
    return f"<si><t>{'A' * letters}</t></si>"


write("one-text", f"<row>{CELL}</row>" * 200_000, text(32_000))
write("many-cells", f"<row>{CELL * 10}</row>" * 400_000, text(1))
write("many-texts", "", text(1) * 5_000_000)
write("blanks", " " * 500_000_000, "")
far = (f'<row r="{row}"><c r="XFD{row}" t="s"><v>0</v></c></row>' for row in range(1, 2001))
write("far-cells", "".join(far), text(20))
