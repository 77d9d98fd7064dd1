"""The result of `design`."""

from cbfem.report.headline import lacking_data, reservations
from cbfem.report.terminal import sections
from cbfem.report.terminal.check import governing_cases
from cbfem.report.terminal.page import BAD, FAINT, GOOD, Column, Page
from cbfem.report.terminal.sweep import setting_words
from cbfem.report.wording import check_name, counted, is_detailing, percent
from cbfem.study.design.result import DesignResult


def show_design(page: Page, result: DesignResult) -> None:
    cases = result.check.cases if result.check else ()
    modes = [mode for case in cases for mode in case.unchecked]
    colour = GOOD if result.status == "found" else BAD
    page.headline(" ".join([finding(result), *reservations(result, modes)]), colour)
    work = f"{counted(result.solved, 'model')} and {counted(result.solves, 'solve')}"
    size = f"{counted(result.variants, 'variant')} under {counted(len(cases), 'load case')}"
    page.line("; ".join(filter(None, [result.name, f"{size} took {work}"])), FAINT)
    page.gap()
    settings_table(page, result)
    if result.check:
        governing_cases(page, result.check)
        over = (each for each in result.check.governing if each.utilisation > result.target)
        sections.what_to_change(page, over, result.check.joint)
    sections.unchecked(page, modes)
    sections.warnings(page, result.warnings)


def finding(result: DesignResult) -> str:
    worst = result.governing
    used = ""
    if worst is not None:
        name, where = check_name(worst.id), f'({worst.part}) in load case "{worst.case}"'
        used = f"utilisation {percent(worst.utilisation)}, governed by {name} {where}"
        if is_detailing(worst.id):
            used = f"the {name} is broken {where}"
    if result.status == "found":
        return f"FOUND: cost {result.cost:.2f} (as given, {result.initial_cost:.2f}); {used}."
    within = "" if result.target == 1 else f" within {percent(result.target)}"
    sentence = f"NONE: no variant of {result.variants} passes{within}. The nearest: {used}."
    check = result.check
    if check and check.status == "undecided":
        is_explained = any(lacking_data(case.unchecked) for case in check.cases)
        sentence += " It is undecided" + ("." if is_explained else ": see the warnings.")
    return sentence


def settings_table(page: Page, result: DesignResult) -> None:
    settings = result.nearest.settings if result.nearest else result.settings
    page.table(
        [
            Column("Key", "label"),
            Column("Nearest" if result.nearest else "Design", "label"),
            Column("Of", "words"),
        ],
        [
            [key, setting_words(value), ", ".join(map(setting_words, result.vary[key]))]
            for key, value in settings.items()
        ],
    )
