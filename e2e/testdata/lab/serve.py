"""Serves the JupyterLab that build.js has put in the folder HFA_LAB.

Settings and workspaces go in the folder HFA_LAB_USER. The arguments are those of `jupyter lab`.
"""

import os

from jupyterlab_server import LabServerApp

FOLDER = os.environ["HFA_LAB"]
USER = os.environ["HFA_LAB_USER"]


class Lab(LabServerApp):
    name = __name__
    extension_url = default_url = "/lab"
    load_other_extensions = False
    app_name = "JupyterLab"
    static_dir = templates_dir = FOLDER
    schemas_dir = os.path.join(FOLDER, "schemas")
    themes_dir = os.path.join(FOLDER, "themes")
    app_settings_dir = os.path.join(FOLDER, "settings")
    user_settings_dir = os.path.join(USER, "user")
    workspaces_dir = os.path.join(USER, "workspaces")


def _jupyter_server_extension_points():
    return [{"module": __name__, "app": Lab}]


if __name__ == "__main__":
    Lab.launch_instance()
