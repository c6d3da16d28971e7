import base64
import re
from xml.etree import ElementTree

import numpy as np
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output


def test_the_databricks_notebook_runs_and_shows_its_plots(spark, checkout, tmp_path):
    notebook = (checkout / "python/examples/databricks_notebook.py").read_text()
    shell = InteractiveShell.instance(ipython_dir=str(tmp_path))
    with capture_output() as shown:
        for cell in notebook.split("# COMMAND ----------"):
            shell.run_cell(cell).raise_error()

    plots = re.findall(r'base64,([^"]+)', shown.outputs[0].data["text/html"])
    roots = [ElementTree.fromstring(base64.b64decode(plot)).tag for plot in plots]
    assert roots == ["{http://www.w3.org/2000/svg}svg"] * 2
    around = shell.user_ns["around"]
    assert len(around) >= 6
    np.testing.assert_allclose(np.hypot(around["x"], around["y"]), 1, atol=0.15)
    assert list(shell.user_ns["certain_loops"]["machine"]) == ["pump"]
    assert shell.user_ns["labelled"].where("size(cells) > 0").count() == 100_000
    assert shell.user_ns["unseen"].count() == 40
    assert shell.user_ns["accuracy"] >= 0.9
