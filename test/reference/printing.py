"""A random grammar as .tug text."""


def show(description):
    if isinstance(description, str):
        return f'"{description}"'
    return " & ".join(
        "|".join(content) if what == "type"
        else f"#{content}" if what == "tag"
        else f"each #{content}" if what == "each"
        else f"!{content}" if what == "not"
        else f"({' or '.join(map(show, content))})" if what == "or"
        else f"({' ++ '.join(map(show, content))})" if what == "append"
        else "[" + ", ".join(f"{f} {show(v)}" for f, v in content) + "]"
        for what, content in description if what != "hint") or "top"


def show_call(relation, arguments):
    return f"{relation}({', '.join(map(show, arguments))})"


def show_goals(rule):
    calls = ", ".join(show_call(*goal) for goal in rule.goals)
    return ((f" where {calls}" if calls else "")
            + (f" costs {rule.cost};" if rule.cost else ";"))


def show_grammar(grammar, hints):
    lines = [f"option world = {'closed' if grammar.closed else 'open'};",
             f"option lp_closure = {'on' if grammar.close_lp else 'off'};",
             *hints]
    for name, (parents, avm) in list(grammar.types.items())[1:]:
        features = show([("avm", avm)]) if avm else ""
        if grammar.principles and name != "cons":
            lines += [f"type {name} += {', '.join(parents[1:])} {features};",
                      f"type {name} : {parents[0]};"]
        else:
            lines.append(f"type {name} : {', '.join(parents)} {features};")
    lines += [f"principle p{index}: {show(each.mother)} => "
              + show(each.daughters[0]) + show_goals(each)
              for index, each in enumerate(grammar.principles)]
    lines += [f"start {show(start)};" for start in grammar.starts]
    lines += [f"lp {show(a)} < {show(b)};" for a, b in grammar.lp]
    lines += [f"lp {show(a)} < {show(b)} costs {cost};"
              for a, b, cost in grammar.soft]
    for rule in grammar.rules:
        right = "".join(
            (" << " if i in rule.adjacent else " < " if rule.chained[i]
             else ", ") + "~" * (i in rule.liberated) + show(daughter)
            + rule.repeats.get(i, "")
            for i, daughter in enumerate(rule.daughters))[2:]
        if not right:
            head = f"empty {show(rule.mother)}"
        elif rule.arrow:
            head = f"lexical {show(rule.mother)} {rule.arrow} {right}"
        elif rule.is_word():
            head = f"word {right}: {show(rule.mother)}"
        else:
            head = f"rule {show(rule.mother)} -> {right}"
        lines.append(head + show_goals(rule))
    for relation, clauses in grammar.clauses.items():
        lines += [f"relation {show_call(relation, clause.daughters)}"
                  + show_goals(clause) for clause in clauses]
    for relation, patterns in grammar.waits.items():
        lines += [f"wait {show_call(relation, each)};" for each in patterns]
    return "\n".join(lines) + "\n"
