"""Streams of bytes read as lines, however they were saved and however they arrive."""

import io
from itertools import islice

import pytest

from glfg.cli.corpus import CHUNK_BYTES, MAX_LINE_LENGTH, batches
from glfg.cli.inputs import requests
from glfg.spec.decoding import UnreadableFileError

TEXT = "আমি বই পড়ি।\n\n \u200b\na'pni 😀 baklen\nশেষ"
LINES = [(1, "আমি বই পড়ি।"), (4, "a'pni 😀 baklen"), (5, "শেষ")]


def read(data, chunk=CHUNK_BYTES):
    stream = io.BytesIO(data)
    return batches(lambda size: stream.read(min(size, chunk)), "corpus.txt")


def numbered(source):
    return [(request.line, request.text) for request in requests(source)]


@pytest.mark.parametrize("chunk", [1, 2, 3, 7, CHUNK_BYTES])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_marked_encodings_and_line_ends_read_alike_wherever_chunks_end(encoding, line_end, chunk):
    assert numbered(read(("\ufeff" + TEXT.replace("\n", line_end)).encode(encoding), chunk)) == LINES


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_a_byte_order_mark_is_not_needed(encoding):
    assert numbered(read(TEXT.encode(encoding))) == LINES


def test_marks_left_by_joining_files_and_by_dos_are_dropped():
    assert numbered(read("\ufeffa\n\ufeffb\n\x1a".encode())) == [(1, "a"), (2, "b")]


def test_an_empty_stream_has_no_lines():
    assert numbered(read(b"")) == []


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"one\r\ntwo\ncaf\xe9 x\nfour", "byte 0xe9 on line 3 is not UTF-8"),
        (b"one\ntwo\n\xe0\xa6", "byte 0xe0 on line 3 is not UTF-8"),
        (b"one\ntwo\nth\0\1\2ree", "line 3 holds a zero byte"),
        ("one\ntwo\n".encode("utf-16") + b"\x00\xdc", "on line 3 is not UTF-16"),
    ],
)
def test_the_lines_before_a_bad_byte_come_out_and_the_error_names_its_line(data, cause):
    source = requests(read(data))
    assert [request.text for request in islice(source, 2)] == ["one", "two"]
    with pytest.raises(UnreadableFileError, match=f"corpus.txt: .*{cause}"):
        next(source)


def test_a_long_line_comes_in_pieces_that_split_no_word():
    pieces = [line for batch in read(b"abcdef " * 100_000) for line in batch.lines]
    assert max(map(len, pieces)) <= MAX_LINE_LENGTH
    assert [word for piece in pieces for word in piece.split()] == ["abcdef"] * 100_000


@pytest.mark.parametrize("length", [MAX_LINE_LENGTH + 1, 5 * MAX_LINE_LENGTH])
def test_a_long_line_is_one_refused_request(length):
    found = list(requests(read(b"a\n" + b"x" * length + b"\nb\n")))
    assert [(request.line, request.too_long) for request in found] == [(1, False), (2, True), (3, False)]


def test_a_line_at_the_limit_is_whole():
    assert numbered(read(b"x" * MAX_LINE_LENGTH + b"\n")) == [(1, "x" * MAX_LINE_LENGTH)]


def test_a_line_is_given_before_more_is_read():
    arriving = [b"a\n", b"b\n"]
    assert next(batches(lambda size: arriving.pop(0), "pipe")).lines == ["a"]
    assert arriving == [b"b\n"]
