"""The examples in Python, and of the package's command line, as the pages have them."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest

PAGES = ["README.md", "docs/python.md"]


@pytest.fixture
def blocks(checkout, tmp_path):
    """Gives each page's blocks in one language, to be run beside a copy of datasets/."""
    shutil.copytree(checkout / "datasets", tmp_path / "datasets")
    texts = [(checkout / page).read_text(encoding="utf-8") for page in PAGES]
    return lambda language: [
        re.findall(rf"^```{language}\n(.*?)^```$", text, re.M | re.S) for text in texts
    ]


def test_the_python_examples_run_in_order_without_a_session(python, blocks):
    scripts = ["\n".join(page) for page in blocks("python") if page]
    assert scripts
    for script in scripts:
        done = python("-c", script, PYSPARK_PYTHON=sys.executable)
        assert done.returncode == 0, done.stderr
        assert "WARN " not in done.stderr


@pytest.mark.cluster
@pytest.mark.parametrize("example", [0, 1], ids=["MLlib", "scikit-learn"])
def test_the_example_of_a_pipeline_prints_what_its_page_shows(python, checkout, example):
    page = (checkout / "docs/features.md").read_text(encoding="utf-8")
    blocks = re.findall(r"^```(?:python|text)\n(.*?)^```$", page, re.M | re.S)
    script, shown = blocks[2 * example : 2 * example + 2]
    done = python("-c", script, PYSPARK_PYTHON=sys.executable, SPARK_LOCAL_IP="127.0.0.1")
    assert done.stdout == shown, done.stderr


def test_the_examples_of_the_command_line_run_in_order(python, blocks):
    calls_divcover = re.compile(r"^(python3? -m )?divcover ", re.M).search
    scripts = [block for page in blocks("sh") for block in page if calls_divcover(block)]
    assert scripts
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for script in scripts:
        done = python("-eo", "pipefail", "-c", script, executable="bash", PATH=path)
        assert done.returncode == 0, script + done.stderr


@pytest.mark.parametrize(
    "guide",
    [
        "table",
        *(
            pytest.param(name, marks=pytest.mark.cluster)
            for name in ("lidar", "trajectory", "nightly")
        ),
    ],
)
def test_a_guide_runs_and_prints_what_it_shows(python, checkout, guide):
    """Its blocks of Python share their variables, and each of its commands runs in their midst."""
    page = (checkout / f"docs/guides/{guide}.md").read_text(encoding="utf-8")
    blocks = re.findall(r"^```(python|sh|text)\n(.*?)^```$", page, re.M | re.S)
    shell = "subprocess.run(['bash', '-eo', 'pipefail', '-c', {!r}], check=True)"
    steps = [
        code if kind == "python" else shell.format(code) for kind, code in blocks if kind != "text"
    ]
    shown = "...".join(code.strip() for kind, code in blocks if kind == "text")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"

    script = "\n".join(["import subprocess", *steps])

    done = python("-u", "-c", script, PATH=path, SPARK_SUBMIT_OPTS="-XX:TieredStopAtLevel=1")

    assert done.returncode == 0, done.stderr
    assert re.search(".*".join(map(re.escape, shown.split("..."))), done.stdout, re.S), done.stdout


def test_every_link_of_the_manual_leads_somewhere(checkout):
    for page in [checkout / "README.md", *checkout.glob("docs/**/*.md")]:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / path if path else page
            assert target.exists(), (page, path)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
                anchors = [
                    re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings
                ]
                assert anchor in anchors, (page, path, anchor)
