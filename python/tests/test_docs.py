import doctest
import importlib
import pkgutil
import re

import indet


def test_docstrings():
    names = [f"indet.{module.name}" for module in pkgutil.iter_modules(indet.__path__)]
    results = [doctest.testmod(importlib.import_module(name)) for name in ["indet", *names]]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 20


def test_the_manual(root, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(root / "examples")
    monkeypatch.chdir(tmp_path)
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    for page in [root / "README.md", *sorted((root / "docs").glob("*.md"))]:
        blocks = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL))
        runner.run(doctest.DocTestParser().get_doctest(blocks, {}, page.name, str(page), 0))
    assert runner.failures == 0
    assert runner.tries > 10
