import os

import pytest

MESSY, TIDY = "class  X   end ;", "class X end;\n"


def test_a_folder_is_formatted_and_check_only_tells(glfg, tmp_path):
    (path := tmp_path / "a.glfg").write_text(MESSY)
    path.chmod(0o640)
    checked = glfg("fmt", "--check", tmp_path)
    assert (checked.status, "would format" in checked.out, path.read_text()) == (1, True, MESSY)
    assert (glfg("fmt", tmp_path).status, path.read_text(), path.stat().st_mode & 0o777) == (0, TIDY, 0o640)
    assert glfg("fmt", "--check", tmp_path).status == 0


def test_a_file_with_a_syntax_error_is_left_and_the_others_are_done(glfg, tmp_path):
    (tmp_path / "a.glfg").write_text("class   {")
    (tmp_path / "b.glfg").write_text(MESSY)
    done = glfg("fmt", tmp_path)
    assert (done.status, "a.glfg:1:9" in done.err) == (1, True)
    assert [path.read_text() for path in sorted(tmp_path.iterdir())] == ["class   {", TIDY]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_the_encoding_is_kept(glfg, tmp_path, encoding):
    (path := tmp_path / "a.glfg").write_bytes(MESSY.encode(encoding))
    glfg("fmt", path)
    assert path.read_bytes() == TIDY.encode(encoding)


def test_a_link_stays_a_link(glfg, tmp_path):
    (path := tmp_path / "a.glfg").write_text(MESSY)
    (link := tmp_path / "link.glfg").symlink_to(path)
    glfg("fmt", link)
    assert (link.is_symlink(), path.read_text()) == (True, TIDY)


def test_a_failed_write_leaves_the_old_file_and_nothing_else(glfg, tmp_path, monkeypatch):
    def full(handle):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "a.glfg").write_text(MESSY)
    monkeypatch.setattr(os, "fsync", full)
    done = glfg("fmt", path)
    assert (done.status, "no space left" in done.err) == (2, True)
    assert [each.read_text() for each in tmp_path.iterdir()] == [MESSY]


def test_standard_input_is_filtered(glfg):
    assert glfg("fmt", "-", stdin=MESSY).out == TIDY


def test_a_stray_zero_byte_is_not_taken_for_utf_16(glfg):
    done = glfg("fmt", "-", stdin="class X end;\0 class Y end;\n")
    assert (done.status, "zero bytes" in done.err) == (2, True)
