import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from glfg.features.store import ClashError, Store
from glfg.features.structure import Structure
from glfg.features.values import Atom, Pred

paths = st.lists(st.sampled_from("ABC"), max_size=3).map(tuple)
descriptions = st.lists(st.tuples(paths.filter(bool), st.sampled_from("xy") | paths), max_size=5)
seeded = settings(derandomize=True, deadline=None, max_examples=300)


def build(store, description):
    """Equations between paths give re-entrancy and cycles."""
    root = store.new()
    for path, value in description:
        store.assign(root, path, Atom(value) if isinstance(value, str) else store.locate(root, value))
    return root


def merged(*parts):
    store = Store()
    try:
        first, *others = [build(store, part) for part in parts]
        for other in others:
            store.merge(first, other)
    except ClashError:
        return "clash"
    return Structure(store, first).as_data()


@seeded
@given(descriptions, descriptions)
def test_merge_is_commutative(one, other):
    assert merged(one, other) == merged(other, one)


@seeded
@given(descriptions)
def test_merge_is_idempotent(one):
    assert merged(one, one) == merged(one)


@seeded
@given(descriptions, descriptions)
def test_merging_equals_describing_both(one, other):
    assert merged(one, other) == merged(one + other)


def test_two_uses_of_a_pred_never_merge():
    store, pred = Store(), Pred("book")
    one, other = store.new(), store.new()
    store.assign(one, ("PRED",), pred)
    store.assign(other, ("PRED",), pred)
    with pytest.raises(ClashError) as raised:
        store.merge(one, other)
    assert raised.value.path == ("PRED",)


def test_a_shared_structure_is_written_in_each_place_but_not_inside_itself():
    shared = {"$id": 2, "C": "x", "A": {"$ref": 1}}
    assert merged([(("A",), ("B",)), (("A", "C"), "x"), (("A", "A"), ())]) == {"$id": 1, "A": shared, "B": shared}


def test_a_copy_is_not_changed_with_its_original():
    store = Store()
    root = build(store, [(("A", "B"), "x")])
    copy = store.copy()
    store.assign(root, ("A", "C"), Atom("y"))
    assert Structure(copy, root).as_data() == {"A": {"B": "x"}}
