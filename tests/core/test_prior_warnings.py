import pytest

from support.known_answers import answers


def warnings(text):
    return answers(text, ess=400)["warnings"]


def test_a_pull_towards_independence_is_put_down_to_the_prior():
    found = warnings("prior paass 200\nP(A) = 0.5 n=65\nP(B | A) = 0.8 n=20\nP(B | not A) = 0.2 n=20")
    assert [warning[:6] for warning in found] == ["Line 3", "Line 4"]
    assert all("pulls it there" in warning for warning in found)


def test_a_pull_by_another_statement_is_not():
    assert warnings("prior paass 200\nP(A) = 0.2 n=50\nP(A) = 0.8 n=50") == []


@pytest.mark.parametrize("statement", ["P(A) = 0.001", "P(A) = 0.999", "P(B) = 0.1 n=500\nP(A | B) = 0.02"])
def test_a_value_finer_than_one_world_cannot_be_held(statement):
    assert "cannot hold so extreme a value with 200 worlds" in warnings(f"prior paass 200\n{statement}")[0]


@pytest.mark.parametrize("prior", ["paass 200 weighted A", "paass 5000", "open", "graph"])
def test_other_priors_hold_it(prior):
    assert warnings(f"variable A\nprior {prior}\nP(A) = 0.001") == []
