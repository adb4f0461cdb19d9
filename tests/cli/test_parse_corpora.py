import conllu

GOOD, BAD = "a'pni a'ma'ke baklen", "a'pni a'ma'ke baklen bait'a'"


def test_fragments_have_a_key_of_their_own(glfg):
    done = glfg("parse", "-g", "tutorial", "--format", "json", GOOD, BAD)
    good, bad = done.records
    assert (done.status, good["fragments"], bad["parses"]) == (1, [], [])
    assert [(each["category"], each["start"], each["end"]) for each in bad["fragments"]] == [("S", 0, 3), ("NP", 3, 4)]


def test_text_shows_the_failure_and_then_the_fragments(glfg):
    out = glfg("parse", "-g", "tutorial", BAD).out
    assert out.index("gets no function") < out.index(f"fragment 1 of 2: S {GOOD}") < out.index("fragment 2 of 2: NP")


def test_conllu_has_a_block_for_every_sentence(glfg):
    done = glfg("parse", "-g", "tutorial", "--format", "conllu", stdin=f"{GOOD}\n\n{BAD}\n???\n{'x' * 200_000}\n")
    blocks = conllu.parse(done.out)
    assert [block.metadata["sent_id"] for block in blocks] == ["1", "2", "3", "4"]
    assert [word["deprel"] for word in blocks[0]] == ["nsubj", "obj", "root"]
    assert done.out.endswith("\n\n")


def test_split_reads_running_text(glfg):
    done = glfg("parse", "-g", "tutorial", "--format", "json", "--split", stdin=f"{GOOD}! a'pni\na'ma'ke baklen?\n")
    assert (done.status, [each["sentence"] for each in done.records]) == (0, [f"{GOOD}!", f"{GOOD}?"])


def test_no_sentence_runs_on_past_an_operand(glfg):
    done = glfg("parse", "-g", "tutorial", "--format", "json", "--split", GOOD, GOOD)
    assert [each["sentence"] for each in done.records] == [GOOD, GOOD]


def test_a_picture_is_of_one_sentence(glfg):
    done = glfg("parse", "-g", "tutorial", "--format", "svg", GOOD, GOOD)
    assert (done.status, "draws one sentence" in done.err) == (2, True)
