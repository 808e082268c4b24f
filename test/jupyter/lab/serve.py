"""Serves the bundle in dist/ as JupyterLab, on the loopback address. Takes jupyter-server's options."""
from pathlib import Path

from jupyter_core.paths import jupyter_config_dir
from jupyterlab_server import LabServerApp

BUNDLE = Path(__file__).resolve().parent / "dist"
STATE = Path(jupyter_config_dir()) / "lab"


class TestLab(LabServerApp):
    name = "lab"
    app_name = "JupyterLab"
    load_other_extensions = False
    serverapp_config = {"ip": "127.0.0.1", "open_browser": False, "allow_root": True}
    static_dir = templates_dir = str(BUNDLE / "static")
    schemas_dir = str(BUNDLE / "schemas")
    themes_dir = str(BUNDLE / "themes")
    app_settings_dir = str(BUNDLE / "settings")
    user_settings_dir = str(STATE / "user-settings")
    workspaces_dir = str(STATE / "workspaces")


def _jupyter_server_extension_points():
    return [{"module": __name__, "app": TestLab}]


if __name__ == "__main__":
    TestLab.launch_instance()
