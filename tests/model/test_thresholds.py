import pytest

from tss.model.errors import InputError
from tss.model.thresholds import apply_rule, payoff_rule, payoffs_of, share_of

DEGREES = [0, 1, 2, 3, 10, 100]


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("2", [2, 2, 2, 2, 2, 2]),
        ("0", [0, 0, 0, 0, 0, 0]),
        ("capped:2", [0, 1, 2, 2, 2, 2]),
        ("majority", [1, 1, 1, 2, 5, 50]),
        (" Majority ", [1, 1, 1, 2, 5, 50]),
        ("degree", DEGREES),
        ("fraction:0.3", [1, 1, 1, 1, 3, 30]),
        ("fraction:0.07", [1, 1, 1, 1, 1, 7]),  # floating point would give 8
        ("fraction:1/3", [1, 1, 1, 1, 4, 34]),
        ("fraction:0", [1, 1, 1, 1, 1, 1]),
        ("fraction:1", [1, 1, 2, 3, 10, 100]),
    ],
)
def test_rules(rule, expected):
    assert apply_rule(rule, DEGREES) == expected


def test_random_covers_one_to_the_degree():
    assert set(apply_rule("random", [4] * 200)) == {1, 2, 3, 4}
    assert set(apply_rule("random", [0, 1] * 20)) == {1}


def test_random_is_fixed_by_its_seed_for_ever():
    # Saved instances hold the rule and the seed, not the values.
    assert apply_rule("random", [10] * 5, random_seed=0) == [9, 8, 5, 3, 6]
    assert apply_rule("random", [10] * 5, random_seed=1) == [2, 9, 8, 3, 5]


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("0.5", "fraction:0.5"),
        ("-1", "not a threshold rule"),
        ("", "not a threshold rule"),
        ("capped:", "not a threshold rule"),
        ("majority:2", "not a threshold rule"),
        ("fraction:1.5", "from 0 to 1"),
        ("fraction:1/0", "from 0 to 1"),
        ("fraction:1e999999999", "from 0 to 1"),
        ("9" * 12, "at most"),
    ],
)
def test_a_bad_rule_is_refused_even_with_no_vertices(rule, cause):
    with pytest.raises(InputError, match=cause):
        apply_rule(rule, [])


def test_a_vertex_needs_the_fewest_friends_with_which_switching_pays():
    degrees = range(1, 40)
    for new in range(1, 12):
        for old in range(1, 12):
            rule = payoff_rule(new, old)
            pays = [next(k for k in range(d + 1) if k * new >= (d - k) * old) for d in degrees]
            assert (apply_rule(rule, degrees), payoffs_of(rule)) == (pays, (new, old))
    with pytest.raises(InputError, match="payoffs"):
        payoff_rule(0, 0)


def test_the_share_that_a_rule_asks_for():
    rules = ("fraction:0.3", " Fraction : 4/6", "majority", "degree", "2", "capped:2", "random")
    assert [str(share_of(rule)) for rule in rules] == ["3/10", "2/3", "1/2", "1", "None", "None", "None"]
    assert [payoffs_of(rule) for rule in rules] == [None, (2, 4), *[None] * 5]
