"""Small sets of two-level rules over a, b, c and d, written or drawn at random."""

from typing import NamedTuple

from tests.support import compile_text

CHANGES = ("a:b", "a:0", "a:c", "b:a", "b:0", "c:d", "d:c")


class Rule(NamedTuple):
    """In a context, a space stands between any two signs. `values` are those of the variable %X."""

    centre: str
    operator: str
    contexts: list[tuple[str, str]]
    values: tuple[str, ...] = ()


def spec_of(rules, forms=(), compiled=False):
    lines = ["alphabet { V = a b; C = c d; } class S stem end; word W -> S;"]
    for number, rule in enumerate(rules):
        contexts = " or ".join(f"{left} _ {right}" for left, right in rule.contexts)
        where = f" where %X in ({'|'.join(rule.values)})" if rule.values else ""
        lines.append(f"twolevel r{number}: {rule.centre} {rule.operator} {contexts}{where};")
    text = "\n".join([*lines, "lexicon S {", *(f"{form};" for form in forms), "}"])
    return compile_text(text).draft if compiled else text


def transducer_of(rules):
    return spec_of(rules, compiled=True)._morphology.grammar.transducer


def random_rules(random, most=3):
    centres = random.choices(CHANGES, k=random.randint(1, most))

    def item():
        plain = [*"abcdVC", *centres, f"{centres[0][0]}:=", f"=:{random.choice('abcd')}"]
        one = random.choice(plain) if random.random() < 0.8 else "( {} | {} )".format(*random.sample(plain, 2))
        return one + random.choice(["", "", "", "", " ?", " *"])

    def side(edge):
        items = [item() for _ in range(random.choice([0, 1, 1, 2]))] + [edge] * (random.random() < 0.15)
        return " ".join(reversed(items) if edge == "^" else items)

    return [
        Rule(centre, random.choice(["=>", "<=", "<=>"]), [(side("^"), side("$")) for _ in range(random.randint(1, 2))])
        for centre in centres
    ]
