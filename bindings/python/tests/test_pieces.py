"""Errors and warnings as pieces, and what the table says of each option."""

import pickle

import pytest

import voxlathe

CUP = {"preset": "cup", "wall": 4, "voxel_size": 2}


def refusal(function, *arguments, **keywords):
    with pytest.raises((ValueError, OSError)) as caught:
        function(*arguments, **keywords)
    return caught.value


def of_kind(kind, error):
    return [piece for piece in voxlathe.pieces_of(error) if piece.kind == kind]


def test_an_error_has_its_lengths_and_a_suggestion_that_mends_it():
    error = refusal(voxlathe.revolve, **CUP, foot_ring="10in")
    assert type(error) is ValueError
    assert "".join(piece.text for piece in error.pieces) == str(error)
    assert of_kind("length", error) == [voxlathe.Piece("length", "254 mm", amount=254.0)]
    (suggestion,) = of_kind("suggestion", error)
    assert suggestion.option == "foot_ring"
    assert voxlathe.revolve(**CUP, foot_ring=suggestion.value).report["total"] > 0
    assert pickle.loads(pickle.dumps(error)).pieces == error.pieces


def test_a_warning_names_its_options():
    with pytest.warns(voxlathe.VoxlatheWarning) as caught:
        voxlathe.revolve(**CUP, flute_depth=1)
    named = [piece.option for piece in of_kind("option", caught[0].message)]
    assert named == ["flute_depth", "flutes"]


@pytest.mark.parametrize("value", ["`wall`", ["`wall`"]])
def test_a_users_text_is_never_an_option(value):
    error = refusal(voxlathe.revolve, **CUP, height=value)
    assert "`wall`" in str(error)
    assert [piece.option for piece in of_kind("option", error)] == ["height"]


def test_an_os_error_has_its_path():
    error = refusal(voxlathe.ball(3).save, "/dev/full", format="vox")
    assert [piece.text for piece in of_kind("path", error)] == ["/dev/full"]


def test_an_error_of_pythons_own_is_prose():
    error = refusal(voxlathe.convert, "missing.vox")
    assert voxlathe.pieces_of(error) == (voxlathe.Piece("prose", str(error)),)


def test_the_table_says_how_to_edit_each_option():
    options = voxlathe.COMMANDS["mould"].options
    assert (options["bed"].form, options["bed"].separator) == ("size", "x")
    assert (options["band"].form, options["band"].separator) == ("range", "..")
    assert (options["text"].form, options["text"].separator) == ("words", None)
    assert options["wall"].form is None
    assert options["solid"].rivals == ["wall", "capacity"]
    described = options["width"].description_pieces
    assert [piece.option for piece in described if piece.option] == ["height", "capacity"]
