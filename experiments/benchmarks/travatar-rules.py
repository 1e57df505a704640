"""Gives Travatar a tree-to-string system of Espalier's, for some binarised trees.

    travatar-rules.py RULES WEIGHTS TREES TABLE CONFIGURATION

Each rule gets one feature, its weighted score. The rules that Espalier's decoder makes up are spelt out.
"""

import html
import math
import re
import sys
from collections import defaultdict

SCORES = ["rule-inverse", "lexical-inverse", "rule-direct", "lexical-direct"]


def read_tree(text):
    """A list of a label and its children, which are trees or a word."""
    stack = [[]]
    for token in re.findall(r"\([^ ()]*|\)|[^ ()\n]+", text):
        if token == ")":
            node = stack.pop()
            stack[-1].append(node)
        elif token[0] == "(":
            stack.append([token[1:]])
        else:
            stack[-1].append(token)
    return stack[0][0]


def productions(tree):
    """Each label with its word, or with its children as variables."""
    label, *children = tree
    if children and isinstance(children[0], str):
        yield label, children[0]
    elif children:
        yield label, tuple(child[0] for child in children)
        for child in children:
            yield from productions(child)


def spell(fragment, variables):
    if isinstance(fragment, str):
        return f'"{fragment}"'
    label, *children = fragment
    if not children:
        return f"x{next(variables)}:{label}"
    return f"{label} ( {' '.join(spell(child, variables) for child in children)} )"


def main(rules, weights, trees, table, configuration):
    weight = {line.split()[0]: float(line.split()[1]) for line in weights if line[0] != "#"}
    present = {production for line in trees for production in productions(read_tree(line))}
    lines = []

    def add(fragment, string, score):
        score += weight["words"] * sum(symbol[0] == '"' for symbol in string)
        lines.append(f"{spell(fragment, iter(range(999)))} ||| {' '.join(string)} ||| rule={score:.5f}\n")

    back_off = defaultdict(list)
    for line in rules:
        fragment, string, scores, count = line.split(" ||| ")
        fragment = read_tree(fragment.replace("&#124;", "|"))
        string = [f"x{word[1:-1]}" if word[0] == "[" else f'"{html.unescape(word)}"' for word in string.split(" ") if word]
        score = sum(weight[name] * float(value) for name, value in zip(SCORES, scores.split()))
        score += weight["singletons"] * (int(count) == 1)
        if not fragment[0]:
            back_off[fragment[1]].append((string, score + weight["back-off"]))
        elif present.issuperset(productions(fragment)):
            add(fragment, string, score + weight["rules"])

    for label, below in present:
        if isinstance(below, str):
            for string, score in back_off.get(below, [([f'"{below}"'], weight["unknown"])]):
                add([label, below], string, score)
        else:
            fragment = [label] + [[child] for child in below]
            add(fragment, [f"x{at}" for at in range(len(below))], weight["glue"])
            if len(below) == 2:
                add(fragment, ["x1", "x0"], weight["swap"])

    table.writelines(sorted(lines))
    # Travatar's language model gives logarithms to base 10.
    configuration.write(f"[binarize]\nnone\n\n[weight_vals]\nrule=1\nlm={weight['language-model'] * math.log(10)}\n")


if __name__ == "__main__":
    main(*(open(path, mode, encoding="utf-8") for path, mode in zip(sys.argv[1:], "rrrww")))
