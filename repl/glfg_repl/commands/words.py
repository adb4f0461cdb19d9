"""Analysis and generation."""

import shutil

from glfg.render.paradigms import WIDEST_GRID, paradigm_text
from glfg.render.words import analyses_text, forms_text, refusal_text
from glfg_repl.commands.table import command, unquoted
from glfg_repl.session import CommandError, Session


@command("word", "WORD ...", "word")
def word(session: Session, argument: str) -> None:
    """Cut words into morphemes, with their features."""
    words = session.grammar.words(unquoted(argument))
    if not words:
        raise CommandError("there is only punctuation here; give a word")
    refused = [each for each in words if not analyse(session, each)]
    session.word = (refused or words)[-1]


def analyse(session: Session, word: str) -> bool:
    """Shows a word's analyses, or why it has none."""
    grammar, settings = session.grammar, session.settings
    if analyses := grammar.analyze(word, script=settings.script, guess=settings.guess):
        session.say(analyses_text(word, analyses, session.style))
    else:
        session.faults += 1
        session.say(refusal_text(grammar._morphology.explain(word), session.style))
    return bool(analyses)


@command("generate", "LEMMA [A=V ...]", "lemma", "feature")
def generate(session: Session, argument: str) -> None:
    """Make the words of a lemma that have these values.

    Morphemes joined by + make their word instead. --all keeps the more marked words too.
    """
    parts = argument.split()
    request = unquoted(" ".join(part for part in parts if part != "--all"))
    forms = session.grammar.generate(request, all_forms="--all" in parts, script=session.settings.script)
    session.faults += not forms
    session.say(forms_text(request, forms, session.style))


@command("paradigm", "LEMMA [A=V ...]", "lemma", "feature")
def paradigm(session: Session, argument: str) -> None:
    """Show a lemma's forms as a table.

    A=V is a value that all the forms have. An attribute alone, as in CAUS, is varied too.
    """
    lemma, *parts = argument.split()
    request = " ".join([unquoted(lemma), *(part for part in parts if "=" in part)])
    varied = [part for part in parts if "=" not in part and part != "--by"]
    tables = session.grammar.paradigms(request, by=varied, script=session.settings.script)
    if not tables:
        raise CommandError(f"no word fits `{request}`")
    width = shutil.get_terminal_size((WIDEST_GRID, 0)).columns
    session.say(*(paradigm_text(table, session.style, width) for table in tables))
