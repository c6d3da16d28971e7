"""Runs the example notebooks, cell by cell."""

import base64
import re
from xml.etree import ElementTree

import numpy as np
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

import divcover


def run_notebook(path, volume):
    """Its variables and what it showed, with a folder in place of the volume."""
    notebook = path.read_text().replace("/Volumes/main/default/divcover", str(volume))
    shell = InteractiveShell.instance(ipython_dir=str(volume))
    with capture_output() as shown:
        for cell in notebook.split("# COMMAND ----------"):
            shell.run_cell(cell).raise_error()
    return shell.user_ns, shown.outputs


def check_databricks_notebook(checkout, volume):
    """Runs it on the running session."""
    names, shown = run_notebook(checkout / "python/examples/databricks_notebook.py", volume)

    plots = re.findall(r'base64,([^"]+)', shown[0].data["text/html"])
    roots = [ElementTree.fromstring(base64.b64decode(plot)).tag for plot in plots]
    assert roots == ["{http://www.w3.org/2000/svg}svg"] * 2
    stored = divcover.load(volume / "pump")
    assert stored.shape == [1, 1]
    around = stored.cycles[stored.cycles["bar"] == stored.cycles["bar"].min()]
    assert len(around) >= 6
    np.testing.assert_allclose(np.hypot(around["x"], around["y"]), 1, atol=0.15)
    assert names["each"].group_shapes == {("pump",): [1, 1], ("valve",): [1, 0]}
    assert names["labelled"].where("angle_1 IS NOT NULL").count() == 20_000
    assert [row.verdict for row in names["check"].history] == ["first", "drift"]
    return names
