"""What a release offered is still there, and the keywords keep step with the flags."""

import inspect
import re
import sys
from operator import attrgetter
from pathlib import Path
from typing import get_type_hints

import pytest

import divcover
from divcover import _options

# The lists below only grow: a release adds to them what it adds to the package.
SIGNATURES = {
    "nerve": "data * spark",
    "rips": "data * spark",
    "cech": "data * spark",
    "barcode": "data * spark",
    "alpha": "data * spark",
    "load": "path * spark",
    "Result.assign": "self data * scale angles",
    "Result.all_bars": "self *",
    "Result.features": "self *",
    "Result.save_features": "self path * overwrite",
    "Result.compare": "self other * distance",
    "Result.save": "self path * overwrite",
    "Result.report_html": "self *",
    "Result.barcode_svg": "self *",
    "Result.diagram_svg": "self *",
}
PROPERTIES = (
    "barcode cycles diagrams group_diagrams failed_groups skipped_rows notices"
    " sites holes prominent_bars"
)
COMMON = (
    "max_dim field metric columns format bad_rows densest neighbors group_by partitions quiet"
    " classes id delay lag order_by"
)
LANDMARKS = "cycles landmarks threshold keep_sites periodic"
KEYWORDS = {
    "nerve": f"{COMMON} anchors cells cycles delta division max_simplices resolution",
    "rips": f"{COMMON} {LANDMARKS} epsilon",
    "alpha": f"{COMMON} {LANDMARKS} exact tile_points min_length",
    "barcode": f"{COMMON} cycles error keep_sites periodic",
    "cech": f"{COMMON} delta max_simplices",
}

# Every other command is an analysis, and needs a function of its name.
OTHER_COMMANDS = {"locate", "assign", "compare", "features", "generate"}
FLAGS_WITHOUT_KEYWORD = {"out", "overwrite", "config", "help"}


def keywords(command):
    """The keys of the TypedDict that a function's **options unpack."""
    annotation = inspect.signature(getattr(divcover, command)).parameters["options"].annotation
    name = re.search(r"(\w+)\]$", str(annotation))[1]
    return set(get_type_hints(getattr(_options, name)))


@pytest.fixture(scope="module")
def result(spark, ring):
    return divcover.nerve(ring, cells=8)


@pytest.fixture(scope="module")
def flags(spark, result):
    """Each command's flags with _ for -, from the help of the jar that `result` has loaded."""
    jvm = spark.sparkContext._jvm

    def help_of(*command):
        words = spark.sparkContext._gateway.new_array(jvm.String, len(command) + 1)
        for i, word in enumerate([*command, "--help"]):
            words[i] = word
        text = jvm.java.io.StringWriter()
        out = jvm.java.io.PrintWriter(text)
        assert jvm.io.divcover.cli.Main.execute(words, out, out) == 0, text.toString()
        return text.toString()

    # The help indents a name by a few spaces, and a description's further lines by more.
    commands = set(re.findall(r"^  ([a-z][\w-]*) ", help_of(), re.M)) - {"divcover"}
    return {
        command.replace("-", "_"): {
            flag.replace("-", "_")
            for flag in re.findall(r"^ {2,6}(?:-\w, )?--([\w-]+)", help_of(command), re.M)
        }
        for command in commands
    }


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_released_call_still_binds_to_the_same_parameters(name):
    signature = inspect.signature(attrgetter(name)(divcover))
    positional, named = (part.split() for part in SIGNATURES[name].split("*"))
    assert list(signature.parameters)[: len(positional)] == positional
    assert set(named) <= set(signature.parameters)
    signature.bind(*positional)
    signature.bind(**dict.fromkeys(positional + named))


@pytest.mark.parametrize("command", KEYWORDS)
def test_every_released_keyword_is_still_declared(command):
    assert set(KEYWORDS[command].split()) <= keywords(command)


@pytest.mark.parametrize("release", ["ce2f5c1"])
def test_a_program_written_against_a_release_prints_what_it_did(python, release):
    program = Path(__file__).parent / "releases" / f"{release}.py"
    done = python(program, PYSPARK_PYTHON=sys.executable, SPARK_LOCAL_IP="127.0.0.1")
    assert done.returncode == 0, done.stderr
    assert done.stdout == program.with_suffix(".txt").read_text()


def test_the_released_classes_keep_their_members():
    assert issubclass(divcover.LimitError, RuntimeError)
    assert hasattr(divcover.Result, "_repr_html_")
    for name in PROPERTIES.split():
        assert not callable(getattr(divcover.Result, name)), name


def test_the_data_frames_keep_their_released_columns(result, ring):
    assert {"bar", "dimension", "birth", "death", "certain_until"} <= set(result.barcode)
    assert {"bar", "simplex", "coefficient", "x1", "x2"} <= set(result.cycles)
    assert {"x1", "x2", "cells"} <= set(result.assign(ring).columns)


def test_the_keywords_of_each_analysis_are_its_flags(flags):
    analyses = flags.keys() - OTHER_COMMANDS
    assert analyses >= KEYWORDS.keys()
    assert analyses <= set(divcover.__all__), "a command has no function"
    for command in analyses:
        positional = {"state", "period"} & inspect.signature(
            getattr(divcover, command)
        ).parameters.keys()
        assert keywords(command) | positional == flags[command] - FLAGS_WITHOUT_KEYWORD, command


def test_the_keywords_of_features_are_its_flags(flags):
    of_the_grid = flags["features"] - FLAGS_WITHOUT_KEYWORD - {"quiet"}
    assert set(get_type_hints(_options.GridOptions)) == of_the_grid


def test_the_keywords_of_assign_are_its_flags(flags):
    keywords = {"scale", "angles", *get_type_hints(_options.ReadingOptions)}
    assert keywords == flags["assign"] - FLAGS_WITHOUT_KEYWORD


def test_each_function_with_options_is_a_command(flags):
    functions = filter(inspect.isfunction, (getattr(divcover, name) for name in divcover.__all__))
    with_options = {f.__name__ for f in functions if "options" in inspect.signature(f).parameters}
    assert KEYWORDS.keys() <= with_options <= flags.keys()
