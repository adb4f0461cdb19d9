import io
import sys

from glfg.cli.main import main
from tests.karaka.toy import SENTENCE, TOY


def test_why_shows_the_groups_the_chart_before_and_after_and_the_unmet_demand(tmp_path, capsys, monkeypatch):
    (tmp_path / "grammar.glfg").write_text(TOY + SENTENCE, encoding="utf-8")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b":why boy fruit ko ate\n")))
    main(["repl", "-g", str(tmp_path)])
    printed = capsys.readouterr().out
    wanted = [
        "NG  boy  { left over }",
        "fruit ko is a word group with VIBHAKTI ko",
        "chart doing: mandatory KARTA: 0",
        "the chart is now: mandatory KARTA: ne",
        "mandatory KARTA: ne takes nothing",
        "boy has vibhakti 0",
    ]
    assert [text for text in wanted if text not in printed] == []
